# SPDX-License-Identifier: GPL-2.0-only
#
# Switching panels off and on, and writing the attributes that do so.

# switch_attribute FILE VALUE: if that fails, say why and return false.
switch_attribute() {
	try "$1" "$2" && return
	if [ ! -e "$1" ]; then
		say "monolcd: $name has no ${1##*/} file; if monolcd was just upgraded, reboot"
	elif [ ! -w "$1" ]; then
		say "monolcd: cannot write to $1; join the video group, or use sudo"
	else
		say "monolcd: cannot write to $1; 'monolcd' may say why"
	fi >&2
	false
}

# switch_backlight POWER, where 0 is on and 4 is off. Blanking switches the light too,
# but only when the panel changes state. So this can fail without harm.
switch_backlight() {
	local light
	for light in /sys/class/backlight/*; do
		if cmp -s "$node/backlight" "$light/device/of_node/phandle" 2>/dev/null; then
			try "$light/bl_power" "$1"
		fi
	done
}

# switch_pixels off|on
switch_pixels() {
	local blank=0 power=0 state=on
	[ "$1" = on ] || blank=1 power=4
	if ! child_node 'graphics/fb*' /sys/class/graphics; then
		say "monolcd: $name has no framebuffer; 'monolcd' may say why" >&2
		return 1
	fi
	switch_attribute "$path/blank" $blank || return
	switch_backlight $power

	# While a program holds the DRM card, the kernel ignores "blank" without an error.
	! is_blanked || state=off
	[ $state != "$1" ] || return 0
	card_is_held || holders='another program'
	say "monolcd: $name stays $state, because it is held by $holders" >&2
	false
}

# switch_panels off|on WANTED: a panel that fails does not keep the others from switching.
switch_panels() {
	local panel display=1 failed=0 command="turn $1"
	[ "$1" = on ] || display=0
	# shellcheck disable=SC2086 # a word for each driver
	choose_panels "$2" $DRIVERS
	for panel in $chosen; do
		use_panel "$panel"
		case $driver in
		st7565r) switch_pixels "$1" ;;
		*) switch_attribute "$device/display" $display ;;
		esac || failed=1
	done
	return $failed
}
