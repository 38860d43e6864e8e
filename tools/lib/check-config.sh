# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# For monolcd status: does config.txt ask for what is running?

FIRMWARE_LOG="If you have done that, the firmware refused it, and 'sudo vclog -m' says why."

awaits_reboot() {
	if [ -n "$untidy" ]; then
		problem "$1" "Take the spaces, capitals and any comment out of that line, then: sudo reboot"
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
		flag | absent | *low) if has "$asked" "$running"; then [ "$value" != 0 ]; else [ "$value" = 0 ]; fi ;;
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
		[ "$1" = "$model" ] && return
		find_glass_maps
		has "$1" "$glass_maps" && [ -d "$node/digits" ]
		;;
	esac
}

is_awaited() {
	! in_effect "$1" && difference="its $1 is not in effect"
}

# Sets $difference to how the entry and the running panel differ.
entry_differs() {
	parameter_table
	with_fields , "$own" until_one is_awaited && return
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
	edited_since_boot "$overlays$overlay.dtbo" ||
		{ [ ! -d "$node/digits" ] && [ ! -d "$node/leds" ]; }
}

check_panels_entry() {
	[ -r "$config" ] && [ -z "$flaw" ] || return 0
	if ! find_panels_entry; then
		note "No line of $config loads $name as it is now, so a reboot may take it away."
		return
	fi
	claimed="$claimed $matches"
	[ "$sure_matches" -le 1 ] ||
		note "More than one line loads $name. The one on $where wins; take out the others."
	if [ -z "$long" ] && [ "$state" = on ] && entry_differs; then
		awaits_reboot "The $driver entry on $where awaits a reboot: $difference."
	elif each_entry is_glass_overlay && glass_is_new; then
		awaits_reboot "The glass map on $where awaits a reboot."
	fi
}

# Sets $cure. A line [all] above the entry would also bring the rest of its
# section into force, which may be another model's kernel or clock.
cure_by_adding() {
	case $own in
	*[!A-Za-z0-9_=,.:/@+-]*) cure=$overlay ;;
	*) cure=$overlay${own:+,$own} ;;
	esac
	cure="Run 'sudo monolcd add $cure', and reboot."
}

# Why has an entry that is in force given no panel?
check_missing_panel() {
	check_module
	if [ ! -f "$overlays$overlay.dtbo" ] && [ -z "$prefix_doubt" ]; then
		problem "The $overlay entry on $where needs $overlays$overlay.dtbo, which is missing." \
			"Run 'sudo /usr/lib/monolcd/setup', and reboot."
	elif given i2c-path && [ "$value" = i2c_gpio ] && ! has i2c-gpio "$above"; then
		cure_by_adding
		problem "The $overlay entry on $where is for the bus i2c_gpio, which no line above it makes." \
			"$cure By hand, put this line above it:" "dtoverlay=i2c-gpio,$WEAK_BUS"
	else
		awaits_reboot "The $overlay entry on $where awaits a reboot."
	fi
}

is_ours() {
	case $overlay in
	st7565r | splc792a | ht162x) ;;
	*) false ;;
	esac
}

check_entry() {
	has "$state" 'on maybe' && [ "$overlay" = i2c-gpio ] && above=$overlay
	is_ours && [ "$state" = on ] || return
	use_driver "$overlay"
	asked_for=yes
	has "$index" "$claimed" || check_missing_panel
	false
}

# A line that the firmware passes over is no problem if another does its work,
# or if it was made a comment while other panels stay.
check_skipped_entry() {
	case $overlay:$state in
	*-glass:off) note "The glass map on $where is under $section, which does not apply to this board." ;;
	esac
	is_ours && ! has "$index" "$claimed" || return
	case $state in
	on) return 1 ;;
	comment) cause='is only a comment' ;;
	off) cause="is under $section, which does not apply to this board" ;;
	maybe) cause="awaits a reboot, or its $section does not apply to this board" ;;
	esac
	cause="The $overlay entry on $where $cause."
	if [ -n "$covered" ] || { [ "$state" = comment ] && [ -n "$in_use" ]; }; then
		note "$cause"
	else
		cure_by_adding
		problem "$cause" "$cure"
		asked_for=yes
	fi
	false
}

# report_fault fault TYPE OVERLAY WHERE WORD OTHER
report_fault() {
	case $2 in
	glued)
		problem "The $3 entry on $4 is glued to another line, so the firmware misreads both." \
			"Break that line in two, so that dtoverlay=$3 and its parameters have a line to themselves, and reboot."
		;;
	long)
		problem "The firmware ignores what is past 98 characters on $4." \
			"Move the last parameters to a line below it that starts with dtparam=, and reboot."
		;;
	unknown)
		problem "The $3 overlay has no parameter '$5', which is on $4; the nearest is $6." \
			"Correct it, and reboot; /usr/share/monolcd/overlays/README lists them."
		;;
	overlay)
		[ ! -e "$overlays$5.dtbo" ] || return 0
		problem "There is no overlay '$5', which is on $4; the nearest is $3." "Correct it, and reboot."
		;;
	stray)
		problem "The $5 on $4 does not reach $3, as a bare dtoverlay= is between them." \
			"Move it above that line, and reboot."
		;;
	i2c)
		problem "The Pi's own I2C, which $4 turns on, has the pins of the i2c-gpio bus as well." \
			"Take out that dtparam=i2c_arm=on, and reboot."
		;;
	skipped) note "The $5 on $4 is under $6, which does not apply to this board." ;;
	shared) note "The dtparam=$5 on $4 goes to $3, and not to the Pi. If it is for the Pi, put a line dtoverlay= above it." ;;
	esac
	asked_for=yes
}

check_unread_entry() {
	is_ours && [ "$state" != comment ] || return
	cause="The $overlay entry is on $where, which the firmware does not read."
	case $in_force in
	*"$FIELD$overlay${FIELD}on$FIELD"*) note "$cause" ;;
	*) cure_by_adding && problem "$cause" "$cure That writes to /boot/firmware/config.txt." ;;
	esac
	asked_for=yes
	false
}

check_entries() {
	above='' asked_for=''
	if [ -n "$flaw" ]; then
		case $flaw in
		*mounted*) cure="Run 'sudo mount /boot/firmware', and then 'monolcd' again." ;;
		*) cure='Save it again as plain text, in ASCII or UTF-8, and reboot.' ;;
		esac
		problem "The panels' lines cannot be checked, as $flaw." "$cure"
		return
	elif [ -n "$config" ] && [ ! -r "$config" ]; then
		note "Only root may read $config; 'sudo monolcd' checks that too."
		[ -n "$panels" ] || problem "The reason may be in $config, which this user cannot read." "Run 'sudo monolcd'."
		return
	fi
	each_entry check_entry
	in_use=$asked_for$panels
	each_entry check_skipped_entry
	for_records "$faults" report_fault

	# Older guides name this file, which newer systems keep but do not read.
	if [ "$config" = /boot/firmware/config.txt ] && [ -f /boot/config.txt ] &&
		! same_file "$config" /boot/config.txt; then
		in_force=$entries
		read_config /boot/config.txt
		each_entry check_unread_entry
		read_config
	fi
	[ -z "$asked_for$panels" ] || return 0

	if [ -n "$config" ]; then
		problem "$config has no dtoverlay line for a panel." \
			"Add yours (pixels, characters or segments), and reboot:" \
			'sudo monolcd add st7565r         # writes dtoverlay=st7565r' \
			'sudo monolcd add splc792a        # writes dtoverlay=splc792a' \
			'sudo monolcd add ht162x,pdc-6x1  # writes dtoverlay=ht162x,pdc-6x1'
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
