# SPDX-License-Identifier: GPL-2.0-only
#
# What every command needs: messages, attributes, and cleaning up on exit.

DEBUGFS=/sys/kernel/debug
OTHER_BOARDS=/usr/share/monolcd/other-boards/other-boards.md
NEWLINE='
'

say() {
	printf '%s\n' "$@"
}

die() {
	say "monolcd: $*" >&2
	exit 1
}

have() {
	command -v "$1" >/dev/null
}

is_root() {
	[ "${uid:=$(id -u)}" = 0 ]
}

# has WORD LIST
has() {
	case " $2 " in
	*" $1 "*) ;;
	*) false ;;
	esac
}

# get FILE: its first line, in $value. No process is started.
get() {
	value=
	{ IFS= read -r value <"$1"; } 2>/dev/null || [ -n "$value" ]
}

# try FILE VALUE: write an attribute, and never create one.
try() {
	[ -e "$1" ] && { printf '%s\n' "$2" >"$1"; } 2>/dev/null
}

put() {
	try "$@" || die "cannot write '$2' to $1; 'monolcd' may say why"
}

# copy FILE NODE: in one write. If the node has just vanished, ">" would create a file
# in its place. So open it for reading, and write through /proc to what was opened.
copy() {
	{ dd if="$1" of=/proc/self/fd/4 bs=65536 4<"$2"; } 2>/dev/null
}

# send NODE ESCAPES: the same for bytes in octal, because a variable cannot hold a NUL
send() {
	local escapes
	for escapes in $2; do
		# shellcheck disable=SC2059 # nothing but escapes
		printf "$escapes"
	done >"$scratch/bytes" && copy "$scratch/bytes" "$1"
}

# Fails if this user may not read the log.
kernel_log() {
	dmesg 2>/dev/null || journalctl -q -k -b --no-pager 2>/dev/null | grep .
}

# From here on, run the functions in $undo however the command ends. After a signal,
# die of it, so that a shell loop around the command stops too.
tidy_on_exit() {
	local signal
	undo='' scratch=''
	trap end EXIT
	for signal in HUP INT QUIT PIPE TERM; do
		# shellcheck disable=SC2064 # each trap names its own signal
		trap "end; trap - EXIT $signal; kill -s $signal $$; exit 1" $signal
	done
}

# The same, with the folder $scratch.
begin() {
	tidy_on_exit
	scratch=$(mktemp -d) || die "cannot make a temporary folder; is ${TMPDIR:-/tmp} full?"
}

# Check that $scratch has room to save what must be restored: twice the largest frame.
need_room() {
	dd if=/dev/zero of="$scratch/room" bs=65536 count=2 2>/dev/null ||
		die "${scratch%/*} is full; free some room there, or name another folder in TMPDIR"
	rm "$scratch/room"
}

end() {
	local step
	trap '' HUP INT QUIT PIPE TERM
	for step in $undo; do
		$step
	done
	[ -z "$scratch" ] || rm -rf "$scratch"
}

# later FUNCTION: run it at the end, before those that were named earlier.
later() {
	has "$1" "$undo" || undo="$1 $undo"
}

# finish FUNCTION: run it now instead.
finish() {
	local step remaining=
	$1
	for step in $undo; do
		[ "$step" = "$1" ] || remaining="$remaining $step"
	done
	undo=$remaining
}
