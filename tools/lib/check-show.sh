# SPDX-License-Identifier: GPL-2.0-only
#
# For monolcd status: can monolcd show start, and draw text on a pixel panel?

# try_show ARGUMENT...: sets $complaints to its messages. It has to print something,
# because a shell runs an empty file, such as a power cut leaves, with success.
try_show() {
	complaints=$({ screen=$("$SHOW" "$@" </dev/null) && [ -n "$screen" ]; } 2>&1)
}

# A preview touches no panel, and names each font that it needs and finds missing or
# damaged. The font depends on the number of lines, and on the script.
check_fonts() {
	local words line messages='' drew=yes
	for words in Hello '1 2' '1 2 3 4' '1 2 3 4 5 6 7 8' '中'; do
		# shellcheck disable=SC2086 # each word is a line of the screen
		try_show --preview 128x64 $words || drew=
		messages=$messages$complaints$NEWLINE
	done
	while IFS= read -r line; do
		[ -z "$line" ] || set -- "$@" "$line"
	done <<-EOF
	$(say "$messages" | sed -n '/no font has the character/d; s/^monolcd: //p' | sort -u)
	EOF
	if [ $# != 0 ]; then
		problem "'monolcd show' lacks fonts for the pixel panel." "Install what it names:" "$@"
	elif [ -z "$drew" ]; then
		problem "'monolcd show' fails to draw text for the pixel panel." "Build it again: run $BUILD_SHOW."
	fi
}

check_show() {
	local complaints
	if [ ! -x "$SHOW" ]; then
		problem "'monolcd show' is not built." "Run $BUILD_SHOW."
	elif ! try_show --help; then
		complaints=${complaints%%"$NEWLINE"*}
		problem "'monolcd show' cannot start${complaints:+: ${complaints#"$SHOW: "}}." "Build it again: run $BUILD_SHOW."
	else
		case $panels in
		*' st7565r|'*) check_fonts ;;
		esac
	fi
}
