# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# For monolcd status: does config.txt ask for what is running?

FIRMWARE_LOG="If you have done that, the firmware refused it, and 'sudo vclog -m' says why."

awaits_reboot() {
	if [ -n "$untidy" ]; then
		problem "$1" "Take the spaces and any comment out of that line, then: sudo reboot"
	else
		problem "$1" "Run 'sudo reboot'. $FIRMWARE_LOG"
	fi
}

# edited_since_boot FILE
edited_since_boot() {
	booted=$(awk '$1 == "btime" { print $2 }' /proc/stat)
	[ -e "$1" ] && [ "$(stat -c %Y "$1")" -gt "$booted" ]
}

# is_live PARAMETER VALUE: has the driver got it, as after 'monolcd tune'?
is_live() {
	is_bound && { get "$debug/$1" || get "$device/$1"; } && [ "$value" = "$2" ]
}

# in_effect PARAMETER[=VALUE]: false only if the running panel says otherwise.
in_effect() {
	asked=${1%%=*}
	case $1 in
	*=*) normalise "${1#*=}" ;;
	*) value=1 ;;
	esac
	for row in $table; do
		use_row "$row"
		[ "$parameter" = "$asked" ] || continue
		case $type in
		address) ;;
		flag | absent) if has "$asked" "$running"; then [ "$value" != 0 ]; else [ "$value" = 0 ]; fi ;;
		*)
			has "$asked=$value" "$running" || is_live "$asked" "$value" ||
				{ [ "$asked" = reset_pin ] && given no_reset; }
			;;
		esac
		return
	done

	# What is left is a place, which is_panels_entry() has judged, or a name.
	case $1 in
	*=* | spi*) ;;
	*)
		has "$1" "$unknown $model" && return
		find_glass_maps
		has "$1" "$glass_maps" && [ -d "$node/digits" ]
		;;
	esac
}

# Sets $difference to how the entry and the running panel differ.
entry_differs() {
	parameter_table
	for wish in $effective; do
		in_effect "$wish" && continue
		difference="its $wish is not in effect"
		return
	done
	# Another overlay may have added the rest, so this needs a second sign.
	for row in $table; do
		use_row "$row"
		if has "$type" 'setting flag text' && [ -e "$node/$property" ] && ! given "$parameter"; then
			difference="the panel still has the $parameter that it booted with"
			edited_since_boot "$file"
			return
		fi
	done
	false
}

is_glass_overlay() {
	[ "$overlay" = "$name-glass" ] && [ "$state" = on ]
}

glass_is_new() {
	edited_since_boot "${config%/*}/overlays/$overlay.dtbo" ||
		{ [ ! -d "$node/digits" ] && [ ! -d "$node/leds" ]; }
}

check_panels_entry() {
	[ -n "$config" ] || return 0
	if ! find_panels_entry; then
		note "No line of $config loads $name as it is now, so a reboot may take it away."
		return
	fi
	claimed="$claimed $matches"
	[ "$matches" = " $index" ] ||
		note "More than one line loads $name. The one on $where wins; take out the others."
	if [ -z "$long" ] && [ "$state" = on ] && entry_differs; then
		awaits_reboot "The $driver entry on $where awaits a reboot: $difference."
	elif each_entry is_glass_overlay && glass_is_new; then
		awaits_reboot "The glass map on $where awaits a reboot."
	fi
}

# Why has an entry that is in force given no panel?
check_missing_panel() {
	check_module
	if [ ! -f "${config%/*}/overlays/$overlay.dtbo" ]; then
		problem "The $overlay entry on $where needs ${config%/*}/overlays/$overlay.dtbo, which is missing." \
			"Run 'sudo /usr/lib/monolcd/setup', and reboot."
	elif given i2c-path && [ "$value" = i2c_gpio ] && ! has i2c-gpio "$above"; then
		problem "The $overlay entry on $where is for the bus i2c_gpio, which no line above it makes." \
			'Put this line above it, and reboot:' "$I2C_GPIO_LINE"
	else
		awaits_reboot "The $overlay entry on $where awaits a reboot."
	fi
}

check_entry() {
	has "$state" 'on maybe' && above="$above $overlay"
	has "$overlay" "$DRIVERS" || return
	use_driver "$overlay"
	if has "$state" 'on maybe'; then
		[ -z "$long" ] ||
			problem "The firmware ignores what is past $LINE_LIMIT characters on $long." \
				"Move the last parameters to a line below it that starts with dtparam=, and reboot."
		for word in $unknown; do
			problem "The $overlay overlay has no parameter '$word', which is on $where." \
				"Correct it, and reboot; /usr/share/monolcd/overlays/README lists them."
		done
	fi
	if [ "$state" = on ]; then
		asked_for=yes
		has "$index" "$claimed" || check_missing_panel
	fi
	false
}

# With no panel at all, a line that the firmware passes over is the likely cause.
check_idle_entry() {
	has "$overlay" "$DRIVERS" || return
	case $state in
	comment)
		problem "The $overlay entry on $where is only a comment." \
			"Take the # from its start, and reboot."
		;;
	off)
		problem "The $overlay entry on $where is under $section, which does not apply to this board." \
			"Put a line [all] above it, and reboot."
		;;
	maybe)
		problem "The $overlay entry on $where awaits a reboot, or its $section does not apply to this board." \
			"Put a line [all] above it, and reboot."
		;;
	esac
	asked_for=yes
	false
}

is_our_entry() {
	has "$overlay" "$DRIVERS" && [ "$state" != comment ]
}

check_entries() {
	above='' asked_for=''
	if [ -n "$config" ] && [ ! -r "$config" ]; then
		note "Only root may read $config; 'sudo monolcd' checks that too."
	fi
	each_entry check_entry

	# Older guides name this file, which newer systems keep but do not read.
	if [ "$config" = /boot/firmware/config.txt ] && [ -z "$asked_for$panels" ] &&
		[ -f /boot/config.txt ] && ! same_file "$config" /boot/config.txt; then
		real_entries=$entries
		entries=$(on_config list /boot/config.txt)
		if each_entry is_our_entry; then
			asked_for=yes
			problem "The $overlay entry is on $where, which the firmware does not read." \
				"Move it to $config, and reboot."
		fi
		entries=$real_entries
	fi

	[ -n "$asked_for$panels" ] || each_entry check_idle_entry
	[ -z "$asked_for$panels" ] || return 0

	if [ -n "$config" ]; then
		problem "$config has no dtoverlay line for a panel." \
			"Add the line for yours (pixels, characters or segments) at its end, and reboot:" \
			dtoverlay=st7565r dtoverlay=splc792a dtoverlay=ht162x,pdc-6x1
	else
		problem "The device tree has no panel, and there is no config.txt in /boot/firmware or /boot for a dtoverlay line." \
			"On a Pi, mount its boot partition. On another board, add the panel to the device tree."
	fi
	for driver in $DRIVERS; do
		has_module && return
	done
	driver='st7565r, splc792a or ht162x'
	check_module
}
