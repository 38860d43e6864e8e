# SPDX-License-Identifier: GPL-2.0-only
#
# Saving and restoring what a segment display shows.

restore_segments() {
	local row
	for row in $text_rows; do
		try "$device/$row" "$(cat "$scratch/$row")"
	done
	try "$device/ram" "$old_ram"
	try "$device/display" "$old_display"
}

# Sets $text_rows, and $blank to what clears the RAM.
borrow_segments() {
	local row
	[ -w "$device/ram" ] || die "cannot write to $device/ram; use sudo"
	get "$device/display" && old_display=$value
	get "$device/ram" && old_ram=$value
	blank=$(say "$old_ram" | tr 1-9a-f 0)
	text_rows=
	for row in message row1 row2 row3; do
		cat "$device/$row" >"$scratch/$row" 2>/dev/null && text_rows="$text_rows $row"
	done

	later restore_segments
	# Scrolling text would overwrite the pattern.
	for row in $text_rows; do
		put "$device/$row" ''
	done
	put "$device/ram" "$blank"
	put "$device/display" 1
}
