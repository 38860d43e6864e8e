# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# Following standard input. One process reads it as fast as it comes, and keeps
# its latest lines in $scratch/text. Another shows whatever is there by then, so a
# slow panel skips lines and never falls behind.

# Print an empty line whenever a line of the input has been finished.
#
# dd takes what has come, up to a pipeful. mawk would wait for its buffer to fill,
# and both awk and "read" would hold the whole of an endless line.
read_input() {
	trap 'kill $! 2>/dev/null; exit' TERM
	ended=0
	while [ $ended = 0 ]; do
		# Only "wait" gives way to a trap.
		dd bs=65536 count=1 <&3 >"$scratch/input" 2>/dev/null &
		wait $! || die 'cannot read the input'
		[ -s "$scratch/input" ] || ended=1

		tr -d '\000\001' <"$scratch/input" | KEPT=$scratch/text \
			awk -v ended=$ended -f "$TOOLS/lib/show-keep.awk" >"$scratch/next"
		finished=$?
		{ [ $finished -le 1 ] && mv "$scratch/next" "$scratch/text"; } ||
			die "cannot write to $scratch"
		[ $finished = 1 ] || { echo >"$scratch/unseen"; echo; }
	done
}

stop_reader() {
	kill "$reader" 2>/dev/null
	wait "$reader" 2>/dev/null
}

# follow_input COMMAND...: run it whenever there are new lines, until the input ends.
follow_input() {
	mkfifo "$scratch/news" || exit
	# A job in the background is given no standard input.
	exec 3<&0
	read_input >"$scratch/news" &
	reader=$!
	later stop_reader

	while read -r _; do
		[ -s "$scratch/unseen" ] || continue
		# Lines that were printed together should show together.
		sleep 0.02
		: >"$scratch/unseen"
		"$@"
		again=1
	done <"$scratch/news"
	cancel stop_reader
	wait "$reader" || exit
}
