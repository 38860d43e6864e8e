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

# Make the folder $scratch. However the command ends from here on, the
# functions that $undo then names are run.
begin() {
	undo=
	scratch=$(mktemp -d) || die "cannot make a temporary folder"
	trap end EXIT
	trap 'exit 129' HUP
	trap 'exit 130' INT QUIT
	trap 'exit 141' PIPE
	trap 'exit 143' TERM
}

end() {
	trap '' HUP INT QUIT PIPE TERM
	for step in $undo; do
		$step
	done
	rm -rf "$scratch"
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
