# SPDX-License-Identifier: GPL-2.0-only
#
# For monolcd tune: a character LCD's chip, and which ROM it has.

restore_rom() {
	try "$debug/rom" "$old_rom"
}

settle_rom() {
	rom=ascii
	# Show three katakana that have simple shapes, if the display has three cells.
	[ $((rows * columns)) -ge 3 ] || return 0
	show_cells 0xb4 0xc6 0xdb
	ask 'y n' 'Does the panel show three signs like these?' \
		'' \
		'    #####      ###      #####' \
		'      #                 #   #' \
		'      #                 #   #' \
		'    #####     #####     #####'
	[ "$key" = y ] || return 0

	rom=japanese
	show_cells 0x8e 0x99 0x9a
	ask 'y n' 'Does it now show A, O and U, each with two dots on top?'
	[ "$key" = n ] || rom=st7032
}

tune_splc792a() {
	local boosted=''
	get "$debug/no_booster"
	! has "$value" '0 N' || boosted=yes
	get "$device/name"
	if ! has st7032 "$model $value"; then
		use_chip splc792a
	elif [ -n "$boosted" ]; then
		use_chip st7032
	else
		use_chip st7032-5v
	fi
	max_mv=$rating
	# The booster doubles 3.3 V, and needs 0.5 V to spare.
	[ -z "$boosted" ] || max_mv=6100
	# No character LCD shows anything below this.
	min_mv=2500
	biases='4 5' bias_percent=110
	pattern='letters and digits'
	wiring_advice='check RESET, the two capacitors and the backlight, and that no_booster is given for 5 V only.'

	cells_size
	get "$debug/rom" && old_rom=$value
	later hide_cells
	later restore_rom
	show_sample
	tune_voltage
	settle_rom
	put "$debug/rom" "$rom"
	found="$found rom=$rom"
	changed='bias ratio contrast rom'
	hide_cells
}
