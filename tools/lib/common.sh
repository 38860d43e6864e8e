# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# What every command needs: messages, attributes, and tidying up on the way out.

DEBUGFS=/sys/kernel/debug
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

# copy FILE NODE: in one write. ">" would make a file in the place of a node that
# has just gone. Opening for reading cannot, so this writes to what that found.
copy() {
	{ dd if="$1" of=/proc/self/fd/4 bs=65536 4<"$2"; } 2>/dev/null
}

# send NODE ESCAPES: the same for bytes in octal, as a variable cannot hold a NUL
send() {
	for escapes in $2; do
		# shellcheck disable=SC2059 # nothing but escapes
		printf "$escapes"
	done >"$scratch/bytes" && copy "$scratch/bytes" "$1"
}

# Fails if this user may not read the log.
kernel_log() {
	dmesg 2>/dev/null || journalctl -q -k -b --no-pager 2>/dev/null | grep .
}

# However the command ends from here on, the functions that $undo then names are run.
tidy_on_exit() {
	undo='' scratch=''
	trap end EXIT
	trap 'exit 129' HUP
	trap 'exit 130' INT QUIT
	trap 'exit 141' PIPE
	trap 'exit 143' TERM
}

# The same, with the folder $scratch.
begin() {
	tidy_on_exit
	scratch=$(mktemp -d) || die "cannot make a temporary folder; is ${TMPDIR:-/tmp} full?"
}

# For commands that keep there what they must put back: twice the largest frame.
need_room() {
	dd if=/dev/zero of="$scratch/room" bs=65536 count=2 2>/dev/null ||
		die "${scratch%/*} is full; free some room there, or name another folder in TMPDIR"
	rm "$scratch/room"
}

end() {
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
	$1
	cancel "$1"
}

# cancel FUNCTION: take later() back.
cancel() {
	remaining=
	for step in $undo; do
		[ "$step" = "$1" ] || remaining="$remaining $step"
	done
	undo=$remaining
}
