# SPDX-License-Identifier: GPL-2.0-only
#
# For monolcd status: does config.txt ask for what is running?

LOCKED_CURE='config.txt says that it must not be edited. Add this line in the way that your system provides, and reboot:'

awaits_reboot() {
	if [ -n "$untidy" ]; then
		problem "$1" "Remove the spaces, capitals and any comment from that line, then: sudo reboot"
	else
		problem "$1" "Run 'sudo reboot'. If you have, the firmware refused the line, and 'sudo vclog -m' says why."
	fi
}

# edited_since_boot FILE
edited_since_boot() {
	[ -e "$1" ] && [ "$(stat -c %Y "$1")" -gt "$(awk '$1 == "btime" { print $2 }' /proc/stat)" ]
}

# in_effect WORD: has the running panel got this parameter of the entry?
in_effect() {
	has "$1" "$place $model $running $map" && return
	use_parameter "${1%%=*}"
	case $type:$property in
	# is_panels_entry() has compared the place.
	bus:* | text:-) ;;
	# Another overlay may have changed the map beyond recognition.
	map:*) [ -z "$map" ] && [ -d "$node/digits" ] && ! edited_since_boot "$file" ;;
	# monolcd tune changes the driver's settings, but not the device tree.
	*) is_bound && { get "$debug/$parameter" || get "$device/$parameter"; } && [ "$value" = "${1#*=}" ] ;;
	esac
}

# entry_differs [MAP]: sets $difference to how the entry and the running panel differ.
entry_differs() {
	local word
	for word in $(say "$resolved" | tr -c 'A-Za-z0-9_=./@:+-' ' '); do
		difference="its $word is not in effect"
		in_effect "$word" || return 0
	done
	for word in $model $running ${1-}; do
		if given "${word%%=*}" || is_default "$word" || ! use_parameter "${word%%=*}"; then
			continue
		fi
		difference="the panel still has the $parameter that it booted with"
		case $type:$default in
		model:* | pin:[0-9]* | number:[0-9]* | absent:*) return 0 ;;
		# Our overlay has no such property by default, so another may have added it.
		*) edited_since_boot "$file" && return ;;
		esac
	done
	false
}

# find_entry OVERLAY: use the first entry in force for it.
find_entry() {
	local index
	for index in $entries; do
		use_entry "$index"
		[ "$overlay" = "$1" ] && [ "$state" = on ] && return
	done
	false
}

check_panels_entry() {
	local shipped_map="$map"
	[ -r "$config" ] && [ -z "$flaw" ] || return 0
	! find_entry "$name-glass" || shipped_map=
	if ! find_panels_entry; then
		note "No line of $config loads $name as it is now, so it may be gone after a reboot."
		return
	fi
	claimed="$claimed $matches"
	[ "$sure_matches" -le 1 ] ||
		note "More than one line loads $name. The one on $where wins; remove the others."
	if [ -z "$long" ] && [ "$state" = on ] && entry_differs "$shipped_map"; then
		awaits_reboot "The $driver entry on $where awaits a reboot: $difference."
	elif find_entry "$name-glass" &&
		{ edited_since_boot "$overlays$overlay.dtbo" || { [ ! -d "$node/digits" ] && [ ! -d "$node/leds" ]; }; }; then
		awaits_reboot "The glass map on $where awaits a reboot."
	fi
}

# Sets $cure for the entry. Do not advise a line [all] above it: that would also apply
# the rest of its section, which may be another model's kernel or clock.
cure_by_adding() {
	case $own in
	*[!A-Za-z0-9_=,.:/@+-]*) cure=$overlay ;;
	*) cure=$overlay${own:+,$own} ;;
	esac
	if [ -n "$is_locked" ]; then
		cure="$LOCKED_CURE dtoverlay=$cure"
	else
		cure="Run 'sudo monolcd add $cure', and reboot."
	fi
}

# Why has an entry that is in force given no panel?
check_missing_panel() {
	use_driver "$overlay"
	check_module
	if [ ! -f "$overlays$overlay.dtbo" ] && [ -z "$uncertain_prefix" ]; then
		problem "The $overlay entry on $where needs $overlays$overlay.dtbo, which is missing." \
			"Run 'sudo /usr/lib/monolcd/setup', and reboot."
	elif [ -n "$missing_bus" ]; then
		cure_by_adding
		problem "The $overlay entry on $where is for an i2c-gpio bus, which no line above it makes." \
			"$cure By hand, put this line above it:" "dtoverlay=$missing_bus"
	else
		awaits_reboot "The $overlay entry on $where awaits a reboot."
	fi
}

# A line that the firmware skips is no problem if another line does its job, or if
# it was commented out while other panels are still in use.
check_skipped_entry() {
	local cause
	case $state in
	comment) cause='is only a comment' ;;
	off) cause="is under $section, which does not apply to this board" ;;
	maybe) cause="awaits a reboot, or its $section does not apply to this board" ;;
	esac
	cause="The $overlay entry on $where $cause."
	if [ -n "$covered" ] || { [ "$state" = comment ] && [ -n "$1" ]; }; then
		note "$cause"
	else
		cure_by_adding
		problem "$cause" "$cure"
	fi
}

check_faults() {
	local record fault word other
	while IFS=$FIELD read -r record fault overlay where word other; do
		[ "$record" = fault ] || continue
		case $fault in
		glued)
			problem "The $overlay entry on $where is glued to another line, so the firmware misreads both." \
				"Break that line in two, so that dtoverlay=$overlay and its parameters are alone on a line, and reboot."
			;;
		long)
			problem "The firmware ignores what is past 98 characters on $where." \
				"Move the last parameters to a line below it that starts with dtparam=, and reboot."
			;;
		unknown)
			problem "The $overlay overlay has no parameter '$word', which is on $where; $other." \
				"Correct it, and reboot; /usr/share/monolcd/overlays/README lists the parameters."
			;;
		value) problem "The firmware cannot read the $word on $where." "Make it $other, with no leading 0, and reboot." ;;
		overlay)
			[ -e "$overlays$word.dtbo" ] ||
				problem "There is no overlay '$word', which is on $where; $other." "Correct it, and reboot."
			;;
		stray)
			problem "The $word on $where does not reach $overlay, because a bare dtoverlay= is between them." \
				"Move it above that line, and reboot."
			;;
		i2c)
			problem "The Pi's own I2C, which $where turns on, uses the same pins as the i2c-gpio bus." \
				"Remove that dtparam=i2c_arm=on, and reboot."
			;;
		clash)
			problem "$word, so one of them does not work." \
				"Move one of the two wires, change its line to match, and reboot${other:+; $other}."
			;;
		possible-clash) note "$word, so one of them may not work." ;;
		skipped) note "The $word on $where is under $other, which does not apply to this board." ;;
		shared) note "The dtparam=$word on $where goes to $overlay, and not to the Pi. If it is for the Pi, put a line dtoverlay= above it." ;;
		esac
	done <<-EOF
	$records
	EOF
}

# Older guides name /boot/config.txt, which newer systems keep but do not read.
check_unread_file() {
	local index cause in_force="$records" was_locked="$is_locked"
	read_config /boot/config.txt
	is_locked=$was_locked
	for index in $entries; do
		use_entry "$index"
		{ has "$overlay" "$DRIVERS" && [ "$state" != comment ]; } || continue
		cause="The $overlay entry is on $where, which the firmware does not read."
		case $in_force in
		*"$FIELD$overlay${FIELD}on$FIELD"*) note "$cause" ;;
		*) cure_by_adding && problem "$cause" "$cure The right file is /boot/firmware/config.txt." ;;
		esac
	done
	read_config
}

report_no_panel() {
	if [ -n "$is_locked" ]; then
		problem "$config has no dtoverlay line for a panel." "$LOCKED_CURE" \
			'dtoverlay=st7565r, dtoverlay=splc792a or dtoverlay=ht162x, whichever you have'
	elif [ -n "$config" ]; then
		problem "$config has no dtoverlay line for a panel." \
			"Add yours (pixels, characters or segments), and reboot:" \
			'sudo monolcd add st7565r         # writes dtoverlay=st7565r' \
			'sudo monolcd add splc792a        # writes dtoverlay=splc792a' \
			'sudo monolcd add ht162x,pdc-6x1  # writes dtoverlay=ht162x,pdc-6x1'
	else
		problem "The device tree has no panel, and there is no config.txt in /boot/firmware or /boot." \
			"On a Pi, mount its boot partition. On another board, add the panel to the device tree: see $OTHER_BOARDS."
	fi
	for driver in $DRIVERS; do
		has_module && return
	done
	driver='st7565r, splc792a or ht162x'
	check_module
}

check_entries() {
	local index in_use="$panels" before="$problems"
	if [ -n "$flaw" ]; then
		case $flaw in
		*mounted*) cure="Run 'sudo mount /boot/firmware', and then 'monolcd' again." ;;
		*) cure='Save it again as plain text, in ASCII or UTF-8, and reboot.' ;;
		esac
		problem "The panels' lines cannot be checked, because $flaw." "$cure"
		return
	elif [ -n "$config" ] && [ ! -r "$config" ]; then
		note "Only root may read $config; 'sudo monolcd' checks that too."
		[ -n "$panels" ] || problem "The reason may be in $config, which this user cannot read." "Run 'sudo monolcd'."
		return
	fi
	for index in $entries; do
		use_entry "$index"
		{ has "$overlay" "$DRIVERS" && [ "$state" = on ]; } || continue
		in_use=yes
		has "$index" "$claimed" || check_missing_panel
	done
	for index in $entries; do
		use_entry "$index"
		case $overlay:$state in
		*-glass:off) note "The glass map on $where is under $section, which does not apply to this board." ;;
		*:on) ;;
		*) ! has "$overlay" "$DRIVERS" || has "$index" "$claimed" || check_skipped_entry "$in_use" ;;
		esac
	done
	check_faults
	if [ "$config" = /boot/firmware/config.txt ] && [ -f /boot/config.txt ] && [ ! "$config" -ef /boot/config.txt ]; then
		check_unread_file
	fi
	[ -n "$in_use" ] || [ "$problems" != "$before" ] || report_no_panel
}
