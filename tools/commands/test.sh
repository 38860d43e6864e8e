# SPDX-License-Identifier: GPL-2.0-only
#
# monolcd test: show a pattern on each panel, then restore what was there.

help_test() {
	cat <<-EOF
	Usage: monolcd test [PANEL]

	Show a pattern that reveals wrong settings, on PANEL or on each panel in turn,
	and say what it should look like. Then restore what the panel was showing.
	A key goes on to the next step at once, and q stops.

	  pixel panel      a frame, an F and four greys
	  character LCD    both rows, then the upper half of its ROM
	  segment display  every segment, a count and a beep
	EOF
}

# linger SECONDS: or until a key is pressed
linger() {
	if use_keys min 0 time $(($1 * 10)); then
		read_key && [ "$key" = q ] && exit 0
	else
		sleep "$1"
	fi
}

# Report a panel that cannot be tested, and go on to the others.
skip() {
	tell "monolcd: $1"
	failed=1
}

restore_frame() {
	copy "$scratch/frame" "$frame"
	try "$device/dither" "$old_dither"
}

test_st7565r() {
	local info bits stride size drawing
	if card_is_held; then
		skip "$name is held by $holders; stop that program first"
		return
	elif is_blanked; then
		skip "$name is blanked; 'monolcd' says how to wake it"
		return
	fi
	child_node 'graphics/fb*' /dev
	frame=$path
	if [ ! -c "$frame" ]; then
		skip "$name has no framebuffer node; 'monolcd' may say why"
		return
	elif [ ! -w "$frame" ] || [ ! -w "$device/dither" ]; then
		skip "cannot write to $frame; join the video group, or use sudo"
		return
	fi

	info=/sys/class/graphics/${frame##*/}
	get "$info/bits_per_pixel" && bits=$value
	get "$info/stride" && stride=$value
	get "$info/virtual_size" && size=$value
	get "$device/dither" && old_dither=$value
	dd if="$frame" of="$scratch/frame" bs=65536 2>/dev/null || die "cannot read $frame"
	later restore_frame
	put "$device/dither" ordered
	drawing=$(awk -v picture=card -v width="${size%,*}" -v height="${size#*,}" -v bits="$bits" \
		-v stride="$stride" -f "$TOOLS/lib/picture.awk")
	send "$frame" "$drawing" || die "cannot write to $frame"
	say '  A frame along all four edges, an upright F in the top left corner, and four' \
		'  greys that get stronger away from it.'
	linger 8
	finish restore_frame
}

# show_rom FUNCTION: the upper half, a page at a time
show_rom() {
	local last first=128
	while [ $first -le 255 ]; do
		last=$((first + rows * columns - 1))
		[ $last -le 255 ] || last=255
		# shellcheck disable=SC2046 # a word for each code
		$1 $(seq $first $last) || return
		printf '  ROM codes %02X to %02X, which differ from one module to another.\n' $first $last
		linger 3
		first=$((last + 1))
	done
}

restore_text() {
	try "$device/charset" "$old_charset"
	try "$device/message" "$old_message"
}

# Show ROM codes through /dev/lcd. Root must not, because its ">" would create a regular
# file if the node had just vanished.
write_codes() {
	{ ! is_root && is_only_lcd && try "$device/charset" raw; } || return
	encode_cells '\n' "$@"
	# shellcheck disable=SC2059 # nothing but escapes
	{ printf "\f$bytes" >/dev/lcd; } 2>/dev/null
}

# Without debugfs, the text has to be overwritten and written again.
test_through_text() {
	if [ ! -w "$device/message" ]; then
		skip "cannot write to $device/message; join the video group, or use sudo"
		return
	fi
	old_message=$(cat "$device/message")
	get "$device/charset" && old_charset=$value
	later restore_text
	put "$device/message" "$(say ABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJKLMN \
		0123456789012345678901234567890123456789 | cut -c "1-$columns" | head -n "$rows")"
	linger 4
	show_rom write_codes || say "  Here the ROM's pages need sudo, and debugfs at $DEBUGFS."
	finish restore_text
}

test_splc792a() {
	cells_size
	if [ "$rows" = 1 ]; then
		say '  The row full of capitals, from A.'
	else
		say '  The first row full of capitals, from A, and the second of digits, from 0.'
	fi
	if [ ! -w "$debug/cells" ]; then
		test_through_text
		return
	fi

	later hide_cells
	show_sample
	linger 4
	show_rom show_cells
	finish hide_cells
}

restore_tone() {
	try "$device/tone" "$old_tone"
}

# Sets $digits to the name of each digit's file.
find_digits() {
	local digit
	digits=
	for digit in "$node"/digits/*/; do
		is_enabled "$digit" || continue
		if [ -e "$digit/row" ] && cells "$digit/row" && [ "$cells" != 0 ]; then
			digits="$digits row$cells"
		else
			digits="$digits message"
		fi
	done
}

# count_on_rows TEXT: fill each row with it, over and over.
count_on_rows() {
	local row digit text unused
	for row in $text_rows; do
		text='' unused=$1
		for digit in $digits; do
			[ "$digit" = "$row" ] || continue
			text=$text${unused%"${unused#?}"}
			unused=${unused#?}
			unused=${unused:-$1}
		done
		put "$device/$row" "$text"
	done
}

test_ht162x() {
	local number
	if [ ! -w "$device/ram" ]; then
		skip "cannot write to $device/ram; join the video group, or use sudo"
		return
	fi
	borrow_segments
	put "$device/ram" "$(say "$blank" | tr 0 f)"
	say '  Every segment.'
	linger 3
	put "$device/ram" "$blank"

	if [ -n "$text_rows" ]; then
		find_digits
		say '  A count from 0 to 9 in every digit, then 1234... from left to right.'
		for number in 0 1 2 3 4 5 6 7 8 9; do
			count_on_rows "$number"
			sleep 0.4
		done
		count_on_rows 1234567890
		linger 3
	else
		say "  No count, because the display has no map; 'monolcd map' makes one."
	fi

	if grep -qs fm190 "$node/compatible"; then
		say '  No beep, because this part has no pin for one.'
	else
		say '  A beep, if a buzzer is fitted.'
		get "$device/tone" && old_tone=$value
		later restore_tone
		put "$device/tone" 1
		sleep 0.3
		finish restore_tone
	fi
	finish restore_segments
}

run_test() {
	local panel
	# shellcheck disable=SC2086 # a word for each driver
	choose_panels "$1" $DRIVERS
	begin
	need_room
	failed=0
	for panel in $chosen; do
		use_panel "$panel"
		say "$name, the $kind, should show:"
		"test_$driver"
	done
	[ $failed = 0 ] || exit 1
	say '' "If a picture or text was wrong: sudo monolcd tune. If digits were: sudo monolcd map."
}
