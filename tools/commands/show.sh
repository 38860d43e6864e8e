# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# monolcd show: put lines of text, a stream of them or a picture on the panels.

load lib/show-input lib/show-pixels

help() {
	cat <<-EOF
	Usage: monolcd show [--on PANEL] [--] LINE...
	       monolcd show [--on PANEL]
	       monolcd show [--on PANEL] --picture FILE

	Show these lines on every panel, or on PANEL. A panel with fewer rows gets them
	joined. With no LINE, show the latest lines of standard input, each as it is
	completed, until the input ends. A form feed starts a new screen.

	  --picture FILE    a PNG or JPEG, scaled and dithered, on the pixel panels

	A pixel panel needs: $INSTALL_MAGICK
	EOF
}

# Fail, and say why unless this panel has failed before.
complain() {
	has "$name" "$failed" || {
		say "monolcd: $name $1" >&2
		failed="$failed $name"
	}
	false
}

can_write() {
	[ -w "$1" ] && return
	[ -e "$1" ] || complain 'has gone away' || return
	complain 'is not yours to write; join the video group, or use sudo'
}

# fit AWK-OPTION...: the text as this panel can take it, in $scratch/rows
fit() {
	awk -v join="$join" "$@" -f "$TOOLS/lib/show-fit.awk" "$scratch/text" >"$scratch/rows" ||
		die "cannot write to $scratch"
}

check_splc792a() {
	can_write "$device/message"
}

draw_splc792a() {
	get "$device/rows" || return
	fit -v rows="$value" -v most=255 -v unit=characters
	try "$device/message" "$(cat "$scratch/rows")"
}

check_ht162x() {
	set -- "$device"/row[0-3]
	can_write "$1"
}

draw_ht162x() {
	set -- "$device"/row[0-3]
	fit -v rows=$# -v most=255 -v unit=bytes
	refused=
	for file; do
		IFS= read -r line
		# A write would send a scrolling line back to its start.
		[ -n "$again" ] && get "$file" && [ "$value" = "$line" ] && continue
		try "$file" "$line" || refused=1
	done <"$scratch/rows"
	[ -z "$refused" ]
}

draw() {
	"draw_$driver" && return
	if is_bound; then
		complain "could not be written; 'monolcd' may say why"
	else
		complain 'has gone away'
	fi
}

# on_panels FUNCTION: run it for each that can be used, and end if there is none.
# A driver retries after a bus error, so that is no reason to end.
on_panels() {
	usable=
	for panel in $chosen; do
		use_panel "$panel"
		"check_$driver" || continue
		$1
		is_bound && usable=1
	done
	[ -n "$usable" ] || exit 1
}

# Leave out a glass of icons alone, and let ImageMagick keep no other panel waiting.
choose_text_panels() {
	command='show text on'
	# shellcheck disable=SC2086 # a word for each driver
	choose_panels "$1" $DRIVERS
	quick='' slow=''
	for panel in $chosen; do
		use_panel "$panel"
		case $driver in
		st7565r) slow="$slow $panel" ;;
		splc792a) quick="$quick $panel" ;;
		ht162x) [ ! -e "$device/num_chars" ] || quick="$quick $panel" ;;
		esac
	done
	chosen=$quick$slow
	[ -n "$chosen" ] || die "$name has no map of its digits; 'sudo monolcd map' makes one"
}

main() {
	on='' picture='' failed='' again='' join=0
	while [ $# -gt 0 ]; do
		case $1 in
		-h | --help) help; exit ;;
		--on=?*) on=${1#*=} ;;
		--picture=?*) picture=${1#*=} ;;
		--on | --picture)
			[ -n "${2-}" ] || misuse "$1 needs a value"
			if [ "$1" = --on ]; then on=$2; else picture=$2; fi
			shift
			;;
		--) shift; break ;;
		--[a-z]*) misuse "show has no option '$1' (put -- before such text)" ;;
		# Anything else is text, such as -5°C.
		*) break ;;
		esac
		shift
	done
	[ -z "$picture" ] || [ $# = 0 ] || misuse 'show takes a picture or text, not both'

	begin
	if [ -n "$picture" ]; then
		command='show a picture on'
		choose_panels "$on" st7565r
		take_picture "$picture"
		on_panels draw
	elif [ $# -gt 0 ]; then
		choose_text_panels "$on"
		join=1
		say "$@" >"$scratch/text" || die "cannot write to $scratch"
		on_panels draw
	else
		choose_text_panels "$on"
		on_panels true
		follow_input on_panels draw
	fi
	[ -z "$failed" ]
}
