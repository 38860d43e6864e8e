# SPDX-License-Identifier: GPL-2.0-only
#
# monolcd status: list the panels, then each problem and how to fix it.

help_status() {
	cat <<-EOF
	Usage: monolcd [status]

	List each panel, where to write to it, its settings and its bus errors.
	If something is wrong, give the cause and the fix, and exit with status 1.
	Nothing is changed. With sudo it can see more.
	EOF
}

# problem CAUSE CURE [LINE...]
problem() {
	local example finding="${NEWLINE}Problem: $1${NEWLINE}Cure:    $2$NEWLINE"
	shift 2
	for example; do
		finding="$finding           $example$NEWLINE"
	done
	case $problems in
	*"$finding"*) ;;
	*) problems=$problems$finding ;;
	esac
}

note() {
	case $notes in
	*"$1"*) ;;
	*) notes="$notes${NEWLINE}Note: $1" ;;
	esac
}

# detail HEADING WORDS: on as many lines as 80 columns need
detail() {
	local word heading="$1" line=''
	for word in $2; do
		if [ -n "$line" ] && [ $((13 + ${#line} + 1 + ${#word})) -gt 80 ]; then
			printf '  %-11s%s\n' "$heading" "$line"
			heading='' line=''
		fi
		line="$line $word"
	done
	[ -z "$line" ] || printf '  %-11s%s\n' "$heading" "$line"
}

# settings FOLDER NAME...: add those that can be read to $settings.
settings() {
	local setting folder="$1"
	shift
	for setting; do
		get "$folder/$setting" && settings="$settings $setting=$value"
	done
}

# Add a node to $paths, by its stable name if udev has made that.
add_node() {
	local link
	for link in "/dev/monolcd/$1" "/dev/monolcd/$1-$name" "$path"; do
		[ "$link" -ef "$path" ] && break
	done
	paths="$paths $link"
}

add_files() {
	local attribute
	for attribute; do
		[ ! -e "$device/$attribute" ] || paths="$paths $device/$attribute"
	done
}

describe_st7565r() {
	for path in "$device"/graphics/fb*; do
		get "$path/virtual_size" && size="${value%,*}x${value#*,} dots"
		get "$path/bits_per_pixel" && size="$size, $value bits each"
	done
	child_node 'graphics/fb*' /dev && add_node fb
	child_node 'drm/card*' /dev/dri && add_node card
	settings "$device" contrast invert threshold dither
	settings "$debug" ratio bias seg_reverse com_reverse offset start_line
}

describe_splc792a() {
	get "$device/columns" && size=$value
	get "$device/rows" && size="${size}x$value characters"
	add_files message row0 row1
	if [ ! -e /sys/class/misc/lcd ]; then
		:
	elif is_only_lcd; then
		paths="$paths /dev/lcd"
	else
		note '/dev/lcd belongs to the character LCD that was bound first.'
	fi
	settings "$device" contrast charset backlight scroll_step_ms
	settings "$debug" ratio bias rom
}

describe_ht162x() {
	set -- "$node"/digits/*/segments
	if [ -e "$device/message" ]; then
		size="$# digits"
	else
		size='no digits'
		note "$name has no map of its segments, so it shows no text. 'monolcd map' makes one."
	fi
	add_files message row1 row2 row3 ram
	for path in "$device"/leds/*; do
		[ ! -e "$path" ] || paths="$paths /sys/class/leds/${path##*/}/brightness"
	done
	settings "$device" display align scroll_step_ms tone tone_hz timer_hz
}

describe() {
	local size='not working' paths='' settings=''
	is_bound && "describe_$driver"
	say "$gap$name: $kind ($model, driver $driver), $size"
	gap=$NEWLINE
	detail 'Write to' "$paths"
	detail 'Booted with' "$running $map"
	is_bound || return 0
	settings "$device" refresh_interval_ms
	detail Settings "$settings"
	detail 'Settings in' "$device"
	get "$device/bus_errors" && detail 'Bus errors' "$value"
}

run_status() {
	local panel
	problems='' notes='' gap='' claimed=''
	read_config
	find_panels
	for panel in $panels; do
		use_panel "$panel"
		tree_parameters
		describe
		check_panels_entry
		if is_bound; then
			check_shared_pins
			check_working
		else
			check_unbound
		fi
	done
	[ -n "$panels" ] || say 'No panels.'
	check_entries
	check_next_kernel
	check_nodes
	check_group
	check_show
	is_pi || [ -z "$panels" ] ||
		note "This is not a Raspberry Pi, so settings go in the device tree, not in config.txt: see $OTHER_BOARDS."

	[ -z "$notes" ] || say "$notes"
	if [ -n "$problems" ]; then
		printf %s "$problems"
		return 1
	fi
	say '' "No problem found. If a panel is dark or looks wrong: sudo monolcd tune"
}
