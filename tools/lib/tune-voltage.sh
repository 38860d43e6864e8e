# SPDX-License-Identifier: GPL-2.0-only
#
# For monolcd tune: the drive voltage and the bias, of either kind of panel.
#
# The caller first calls use_chip(), and sets:
#   $min_mv, $max_mv   the range of the sweep; no setting exceeds $max_mv
#   $biases            the two values of `bias`
#   $bias_percent      the voltage at which the second looks as dark as the first

# A display is readable only within about 10% of its best voltage. With steps of 3%,
# the sweep cannot jump over that range.
SWEEP_PERCENT=3
SWEEP_ROUNDS=3
FIRST_NUDGE_PERMILLE=30
LAST_NUDGE_PERMILLE=7

# use_chip NAME: sets $rating, $base, $divisor and $gains from the table of voltages.
# Here each gain includes the reference, and so is in millivolts.
use_chip() {
	local chip reference factors factor
	while read -r chip rating reference base divisor factors; do
		[ "$chip" != "$1" ] || break
	done <"$TOOLS/lib/voltages"
	gains=
	for factor in $factors; do
		gains="$gains $(((reference * factor + 500) / 1000))"
	done
}

# Sets $ratio, $gain, $contrast, $bias and $mv to what the chip has.
read_drive() {
	get "$debug/ratio" && ratio=$value
	get "$debug/bias" && bias=$value
	get "$device/contrast" && contrast=$value
	# shellcheck disable=SC2086 # a word for each ratio
	set -- $gains
	shift "$ratio"
	gain=$1
	mv=$((gain * (base + contrast) / divisor))
}

# write_drive RATIO CONTRAST, in the order that never exceeds the old or the new voltage
write_drive() {
	get "$debug/ratio"
	if [ "$1" = "$value" ]; then
		try "$device/contrast" "$2"
	elif [ "$1" -gt "$value" ]; then
		try "$device/contrast" "$2" && try "$debug/ratio" "$1"
	else
		try "$debug/ratio" "$1" && try "$device/contrast" "$2"
	fi
}

set_drive() {
	write_drive "$@" || die "$name refuses a setting; 'monolcd' may say why"
	read_drive
}

# set_voltage MV: choose the ratio that puts the contrast nearest the middle of its range,
# so that the user can later adjust the contrast both ways.
set_voltage() {
	local target_mv=$(($1 > max_mv ? max_mv : $1)) candidate=0 best=9999 level distance
	for gain in $gains; do
		level=$((target_mv * divisor / gain - base))
		distance=$((level > 32 ? level - 32 : 32 - level))
		if [ $distance -lt $best ]; then
			best=$distance ratio=$candidate contrast=$level
		fi
		candidate=$((candidate + 1))
	done
	[ "$contrast" -ge 0 ] || contrast=0
	[ "$contrast" -le 63 ] || contrast=63
	set_drive "$ratio" "$contrast"
}

# change_voltage PERMILLE: by at least one step. Keep the ratio if possible, because
# compatible chips have other gains, and their voltage would jump.
change_voltage() {
	local steps=$(((base + contrast) * $1 / 1000)) level target_mv
	[ "$steps" != 0 ] || steps=$(($1 < 0 ? -1 : 1))
	level=$((contrast + steps))
	target_mv=$((gain * (base + level) / divisor))
	if [ $level -ge 0 ] && [ $level -le 63 ] && [ $target_mv -le "$max_mv" ]; then
		set_drive "$ratio" $level
	else
		set_voltage $target_mv
	fi
}

# Go to the other bias, at about the same darkness.
other_bias() {
	if [ "$bias" = "${biases% *}" ]; then
		put "$debug/bias" "${biases#* }"
		change_voltage $((10 * bias_percent - 1000))
	else
		put "$debug/bias" "${biases% *}"
		change_voltage $((100000 / bias_percent - 1000))
	fi
}

# Raise the voltage step by step, at each bias in turn, until stop_sweep() is called.
sweep() {
	local step_mv pass=0
	while [ $pass -lt $((2 * SWEEP_ROUNDS)) ]; do
		step_mv=$min_mv
		while [ "$step_mv" -lt $((max_mv * (100 + SWEEP_PERCENT) / 100)) ]; do
			[ -e "$scratch/sweeping" ] || return
			set_voltage "$step_mv"
			sleep "$sweep_seconds"
			step_mv=$((step_mv * (100 + SWEEP_PERCENT) / 100))
		done
		[ -e "$scratch/sweeping" ] || return
		set_voltage "$min_mv"
		other_bias
		pass=$((pass + 1))
		[ $pass != 2 ] || printf '\nThat was every setting. If nothing showed, press n.\n[y n]? ' >&2
	done
}

stop_sweep() {
	rm -f "$scratch/sweeping"
	wait "$sweeper"
}

find_picture() {
	: >"$scratch/sweeping"
	sweep &
	sweeper=$!
	later stop_sweep
	ask 'y n' 'The panel now goes through its settings, which takes up to a minute.' \
		"Watch it, and press y as soon as you see $pattern."
	finish stop_sweep
	if [ "$key" = n ]; then
		tell '' 'No setting shows anything, so the fault is in the wiring:' "$wiring_advice"
		exit 1
	fi
	read_drive
	# If the user needs another sweep, this one was too fast for them.
	sweep_seconds=1
}

start_nudging() {
	permille=$FIRST_NUDGE_PERMILLE last_nudge=''
}

# nudge f|d: each change of direction halves the step. Fails if nothing is left
# to try.
nudge() {
	[ "${last_nudge:-$1}" = "$1" ] || permille=$((permille / 2))
	[ "$permille" -ge $LAST_NUDGE_PERMILLE ] || return
	local mv_before="$mv"
	last_nudge=$1
	if [ "$1" = f ]; then
		change_voltage "$permille"
	else
		change_voltage "-$permille"
	fi
	[ "$mv" != "$mv_before" ]
}

adjust_voltage() {
	start_nudging
	while :; do
		ask 'y f d n' "The panel should show $pattern. Is that clear?" \
			'  y  yes' \
			'  f  it is faint' \
			'  d  it is too dark: the background shows too' \
			'  n  there is nothing to see, or the display is all one shade'
		case $key in
		y) return ;;
		n) find_picture && start_nudging ;;
		*) nudge "$key" || break ;;
		esac
	done
	tell 'That is the best that this bias setting gives.'
}

compare_bias() {
	local first_bias="$bias" first_ratio="$ratio" first_contrast="$contrast"
	other_bias
	start_nudging
	while :; do
		ask 'y n f d' 'This is the other bias setting. Is it clearer than the first?' \
			'  y  yes' \
			'  n  no, or it is the same' \
			'  f  hard to say: it is faint, or gone' \
			'  d  hard to say: it is too dark'
		has "$key" 'f d' || break
		if ! nudge "$key"; then
			ask 'y n' 'That is the best that it gives. Is it clearer than the first?'
			break
		fi
	done
	[ "$key" = n ] || return 0
	put "$debug/bias" "$first_bias"
	set_drive "$first_ratio" "$first_contrast"
}

restore_drive() {
	write_drive "$old_ratio" "$old_contrast"
	try "$debug/bias" "$old_bias"
}

# Sets $found to the parameters.
tune_voltage() {
	read_drive
	old_ratio=$ratio old_contrast=$contrast old_bias=$bias
	later restore_drive
	sweep_seconds=0.5
	adjust_voltage
	compare_bias
	found="bias=$bias ratio=$ratio contrast=$contrast"
}
