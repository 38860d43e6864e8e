# SPDX-License-Identifier: GPL-2.0-only
#
# For monolcd tune: which way a pixel panel is mirrored, and its size and offsets.
#
# The pictures go straight into the chip's 132 x 64 RAM, of which the glass shows
# an unknown part. A dash that is one dot thick is either visible or not, so the user
# finds each edge by counting dashes, and need not judge where the glass ends.

BONDING='seg_reverse com_reverse offset start_line'
USUAL_SIZES='128x64 132x64 128x32 132x32 102x64'
# The most dashes that are easy to count
MOST_DASHES=7

# draw PICTURE [AWK-OPTION...]
draw() {
	local drawing picture="$1"
	shift
	drawing=$(awk -v picture="$picture" -v width=132 -v height=64 "$@" -f "$TOOLS/lib/picture.awk")
	send "$debug/ram" "$drawing" || die "cannot draw on $name; 'monolcd' may say why"
}

hide_drawing() {
	try "$debug/ram" off
}

restore_bonding() {
	local word
	for word in $old_bonding; do
		try "$debug/${word%=*}" "${word#*=}"
	done
}

flip() {
	get "$debug/$1"
	put "$debug/$1" $((1 - value))
}

settle_mirroring() {
	local sideways upright
	draw letters -v rotate="$rotate"
	ask '1 2 3 4' 'Look at the panel the way up that you will use it. Which do the letters look like?' \
		'' \
		'    #####     #####     #             #' \
		'    #             #     #             #' \
		'    ####       ####     ####       ####' \
		'    #             #     #             #' \
		'    #             #     #####     #####' \
		'' \
		'      1         2         3         4' \
		'' \
		"(If they lie on their side, press q, add rotate=$(((rotate + 90) % 180)) to its line, and reboot.)"
	case $rotate in
	90 | 270) sideways=com_reverse upright=seg_reverse ;;
	*) sideways=seg_reverse upright=com_reverse ;;
	esac
	case $key in 2 | 4) flip $sideways ;; esac
	case $key in 3 | 4) flip $upright ;; esac
}

# Find the RAM line that shows first on the glass, to within 8 and then exactly.
settle_start_line() {
	local edge row line marks back
	case $rotate in
	0) edge=top row=row ;;
	90) edge=right row=column ;;
	180) edge=bottom row=row ;;
	270) edge=left row=column ;;
	esac
	put "$debug/start_line" 0
	draw rows
	ask '1 2 3 4 5 6 7 8' "The panel shows ${row}s of dashes. Look at the $row nearest the $edge edge." \
		'It may be on the very edge. How many dashes are in it?'
	line=$((8 * (key - 1) + 64))

	marks=
	for back in 0 1 2 3 4 5 6 7; do
		marks="$marks $(((line - back) % 64))"
	done
	draw dashes -v across=1 -v marks="$marks"
	ask '1 2 3 4 5 6 7 8' "How many dashes are near the $edge edge now? Ignore any at the opposite edge."
	put "$debug/start_line" $(((128 - (line - key + 1)) % 64))
}

# find_edge ACROSS ORIGIN DIRECTION LEAST MOST LIKELY...
# Sets $reach to how far the glass goes from line or column ORIGIN, which is from
# LEAST to MOST. The first dashes are at the LIKELY distances.
find_edge() {
	local across="$1" origin="$2" direction="$3" most="$5" count counts marks distance
	reach=$4
	shift 5
	while [ "$reach" -lt "$most" ]; do
		if [ $# = 0 ]; then
			count=$((across || height >= 4 * MOST_DASHES ? MOST_DASHES : (height + 3) / 4))
			count=$((most - reach < count ? most - reach : count))
			while [ $# -lt $count ]; do
				set -- "$@" $((reach + ($# + 1) * (most - reach + 1) / (count + 1)))
			done
		fi
		marks='' counts=0 count=0
		for distance; do
			marks="$marks $((origin + direction * distance))"
			count=$((count + 1))
			counts="$counts $count"
		done
		draw dashes -v across="$across" -v marks="$marks" -v height="$height"
		ask "$counts" 'How many dashes can you see now, if any? Look closely along the edges too.'

		if [ "$key" != 0 ]; then
			shift $((key - 1))
			reach=$1
			shift
		fi
		[ $# = 0 ] || most=$(($1 - 1))
		set --
	done
}

# Sets $width, $height and $offset. Most panels are 32 or 64 by 128 or 132.
settle_size() {
	height=64
	find_edge 1 0 1 0 63 31 32 63
	height=$((reach + 1))
	find_edge 0 65 -1 0 65 61 62 63 64 65
	offset=$((65 - reach))
	find_edge 0 66 1 0 65 61 62 63 64 65
	width=$((66 + reach + 1 - offset))
}

# Does the panel or its entry name a model, which may have another size than 128x64?
names_a_model() {
	! is_default "$model" ||
		{ read_config && find_panels_entry && use_parameter "${resolved%%,*}" && [ "$type" = model ]; }
}

tune_st7565r() {
	local setting counted size
	use_chip st7565r
	# From the chip's lowest voltage to its rating, less the tolerance of its reference
	min_mv=3850 max_mv=$((rating - 200))
	biases='0 1' bias_percent=89
	pattern='many letters F, maybe mirrored'
	wiring_advice='check A0 and RES, that P/S is grounded, the capacitors, and any backlight.'
	get "$debug/rotate" && rotate=$value

	old_bonding=
	for setting in $BONDING; do
		get "$debug/$setting" && old_bonding="$old_bonding $setting=$value"
	done
	later hide_drawing
	later restore_bonding
	draw letters -v rotate="$rotate"
	tune_voltage

	while :; do
		settle_mirroring
		settle_start_line
		settle_size
		draw card -v rotate="$rotate" -v width="$width" -v height="$height" -v offset="$offset"
		counted="That makes ${width}x$height dots."
		has "${width}x$height" "$USUAL_SIZES" ||
			counted="$counted Few panels have that size, so you may have missed a dash."
		ask 'y n' "$counted" 'Is there a frame along all four edges, with an upright F in its top left corner?'
		[ "$key" = n ] || break
		tell 'Then one of the counts was off. Once more:'
	done

	# This fails if the offset suits only the new size, which needs a reboot.
	try "$debug/offset" "$offset"
	for setting in seg_reverse com_reverse start_line; do
		get "$debug/$setting" && found="$found $setting=$value"
	done
	found="$found offset=$offset"
	get "$debug/width" && size=$value
	get "$debug/height" && size=${size}x$value
	[ "$size" = "${width}x$height" ] || needs_reboot=yes
	if [ "$size" != 128x64 ] || [ -n "$needs_reboot" ] || names_a_model; then
		found="$found width=$width height=$height"
	fi
	changed="bias ratio contrast $BONDING width height"
	hide_drawing
}
