# SPDX-License-Identifier: GPL-2.0-only
#
# For monolcd status: why might a bound panel not show what is written to it?

# The drivers retry a failed transfer at least this often.
RETRY_SECONDS=1.5

check_bus() {
	local errors
	get "$device/bus_errors" && [ "$value" != 0 ] || return 0
	errors=$value
	sleep $RETRY_SECONDS
	get "$device/bus_errors"
	if [ "$value" = "$errors" ]; then
		note "$name has recovered from its bus errors. If more come, check its wires, and shorten them."
	elif [ "$driver" = splc792a ]; then
		no_acknowledge "$name gives no acknowledge any more: every transfer fails."
	else
		problem "Every transfer to $name fails." \
			"Check the controller that it is wired to; 'monolcd report' has the kernel's messages."
	fi
}

check_working() {
	local attribute
	check_bus
	for attribute in display backlight; do
		if get "$device/$attribute" && [ "$value" = 0 ]; then
			note "The $attribute of $name is off; 'echo 1 >$device/$attribute' turns it on."
		fi
	done
	if get "$device/tone" && [ "$value" = 1 ]; then
		note "The buzzer of $name is sounding; 'echo 0 >$device/tone' silences it."
	fi
	is_root || note "Run 'sudo monolcd' to see all settings, and whether another device or user is holding a panel or its pins."
	[ "$driver" = st7565r ] || return 0
	if card_is_held; then
		problem "$path, the DRM card of $name, is held by $holders, so writes to the framebuffer do not show." \
			"Stop that program, unless it is meant to draw on the panel."
	elif is_blanked && child_node 'graphics/fb*' /sys/class/graphics; then
		problem "$name is blanked, so it shows nothing." "Run: monolcd on $name"
	fi
}

# If root writes to a node that does not exist, that creates a regular file, which
# then stops the node from appearing.
check_nodes() {
	for path in /dev/lcd /dev/fb[0-9]* /dev/dri/card* /dev/monolcd /dev/monolcd/*; do
		{ [ -f "$path" ] && [ ! -L "$path" ]; } || continue
		problem "$path is a regular file, not a device: something wrote to it while the panel was not there." \
			"Run 'sudo rm $path', and reboot."
	done
}

check_group() {
	local user
	if is_root; then
		user=${SUDO_USER:-root}
		[ "$user" != root ] || return 0
	else
		has video "$(id -Gn 2>/dev/null)" && return
		user=$(id -un 2>/dev/null) || user=${USER:-$uid}
	fi
	if ! has video "$(id -Gn "$user" 2>/dev/null)"; then
		problem "The user $user is not in the video group, and so may not write to the panels." \
			"Run 'sudo usermod -aG video $user', then log out and in again."
	elif ! is_root; then
		problem "The user $user has joined the video group since logging in, and so may not yet write to the panels." \
			"Log out and in again."
	fi
}
