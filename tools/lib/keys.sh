# SPDX-License-Identifier: GPL-2.0-only
#
# Questions that one key answers. They go to standard error, so that standard
# output holds only results. Answers may also come from a pipe.

END_OF_INPUT=$(printf '\004')
ESCAPE=$(printf '\033')

restore_terminal() {
	[ -z "$reader" ] || kill "$reader" 2>/dev/null
	# Some versions of Rust coreutils' stty cannot read what their -g has printed.
	[ -z "$terminal" ] || stty "$terminal" <&3 2>/dev/null || stty icanon echo min 1 time 0 <&3 2>/dev/null
}

# use_keys [STTY-SETTING...]
use_keys() {
	exec 3<&0
	reader=
	later restore_terminal
	[ -n "${terminal:=$(stty -g 2>/dev/null)}" ] && stty -icanon -echo min 1 time 0 "$@"
}

# Sets $key, which is empty for Enter. Fails at the end of the input.
read_key() {
	# A shell runs no trap while a command is in the foreground.
	dd bs=1 count=1 <&3 >"$scratch/key" 2>/dev/null &
	reader=$!
	wait $reader
	reader=
	get "$scratch/key"
	key=$value
	[ -s "$scratch/key" ] && [ "$key" != "$END_OF_INPUT" ]
}

tell() {
	say "$@" >&2
}

# await KEY...: sets $key to one of these. Fails at q, or the end of the input.
await() {
	while read_key; do
		case $key in
		"$ESCAPE")
			# An arrow key, whose last byte is a letter
			read_key && [ "$key" = '[' ] && read_key
			continue
			;;
		[A-Z]) key=$(say "$key" | tr '[:upper:]' '[:lower:]') ;;
		[!a-z0-9] | '') continue ;;
		esac
		if has "$key" "$* q"; then
			tell "$key"
			[ "$key" != q ]
			return
		fi
		printf '\nPlease press one of %s, or q to stop: ' "$*" >&2
	done
	tell ''
	[ -n "$terminal" ] || tell 'The input has ended, and there is no terminal to ask at.'
	false
}

# ask KEYS LINE...: ask a question, and end the command if it gets no answer.
ask() {
	offer "$@" || exit 1
}

# The same, but fail instead of ending the command.
offer() {
	local keys="$1"
	shift
	tell '' "$@"
	printf '[%s]? ' "$keys" >&2
	# shellcheck disable=SC2086 # a word for each key
	await $keys
}

agrees() {
	offer 'y n' "$@" && [ "$key" = y ]
}
