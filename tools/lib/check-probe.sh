# SPDX-License-Identifier: GPL-2.0-only
#
# For monolcd status: why a panel in the device tree has no driver, or soon will have none.

has_module() {
	: "${release:=$(uname -r)}"
	[ -d "/sys/module/$driver" ] || grep -qsE "^([^:]*/)?$driver\.ko" \
		"/lib/modules/$release/modules.dep" "/lib/modules/$release/modules.builtin"
}

# Would this board boot with arm_64bit=0? Only if its own 32-bit kernel is there,
# with modules, and config.txt does not name another.
has_32_bit_kernel() {
	local flavour
	get "$TREE/model"
	case ${value#Raspberry Pi } in
	4* | 'Compute Module 4'*) flavour=7l ;;
	[23]' '* | 'Zero 2'* | 'Compute Module '[03]*) flavour=7 ;;
	*) return 1 ;;
	esac
	[ -r "$config" ] && [ -z "$flaw$names_kernel$uncertain_prefix" ] &&
		[ -s "${config%/*}/${os_prefix}kernel$flavour.img" ] || return
	for path in /lib/modules/*-v"$flavour" /lib/modules/*-v"$flavour"+; do
		[ -d "$path" ] && return
	done
	false
}

check_module() {
	has_module && return
	if [ -d "/lib/modules/$release/build" ]; then
		problem "There is no $driver module for the running kernel, $release." \
			"Run 'sudo /usr/lib/monolcd/setup', which builds it or says why not, and reboot."
	elif [ "${release%-v8*}" != "$release" ] && [ "$(getconf LONG_BIT 2>/dev/null)" = 32 ]; then
		cure='Install the 64-bit Raspberry Pi OS: this system has no 32-bit kernel that this board is sure to boot.'
		has_32_bit_kernel &&
			cure="This board's 32-bit kernel is installed: add the lines [all] and arm_64bit=0 at the end of $config, and reboot."
		problem "There is no $driver module for the running kernel, $release, because a 32-bit system has no headers for this 64-bit kernel." \
			"$cure"
	elif is_from_rpi_update "$release"; then
		problem "There is no $driver module for the running kernel, $release, because a kernel from rpi-update has no header package." \
			"Go back to the packaged kernel with 'sudo apt install --reinstall raspi-firmware', and reboot."
	else
		# The header package of older Raspberry Pi kernels has no version in its name.
		case $release in
		*+) cure="If it came from rpi-update, go back to the packaged kernel. Otherwise run 'sudo apt install raspberrypi-kernel-headers'" ;;
		*) cure="Run '$(headers_command "$release")'" ;;
		esac
		problem "There is no $driver module for the running kernel, $release, because its headers are not installed." \
			"$cure, which also builds the module, and reboot."
	fi
	false
}

check_next_kernel() {
	: "${release:=$(uname -r)}"
	if [ -d /var/lib/dkms/monolcd ] && headers_stay_behind "$release"; then
		note "The next kernel upgrade will bring no headers, and so no drivers. To prevent that: $(headers_command "$release")"
	fi
}

# Sets $holder to a bound device whose node names GPIO $pin of $controller.
device_holds_pin() {
	local claim other
	for claim in /sys/bus/platform/devices/*/of_node/*gpio* /sys/bus/spi/devices/*/of_node/*gpio* \
		/sys/bus/i2c/devices/*/of_node/*gpio*; do
		other=${claim%/of_node/*}
		case ${claim##*/} in
		gpio | gpios | *-gpio | *-gpios) ;;
		*) continue ;;
		esac
		{ [ -e "$other/driver" ] && [ -f "$claim" ] && cells "$claim"; } || continue
		# shellcheck disable=SC2086 # a word for each cell
		set -- $cells
		while [ $# -ge 3 ]; do
			if [ "$1 $2" = "$controller $pin" ]; then
				holder=$(readlink "$other/driver")
				holder="${other##*/} (driver ${holder##*/}, as its ${claim##*/})"
				return
			fi
			shift 3
		done
	done
	false
}

# The same for whatever has requested the line; only root can see this.
consumer_holds_pin() {
	local chip request process
	for chip in /sys/bus/gpio/devices/*; do
		{ cells "$chip/of_node/phandle" && [ "$cells" = "$controller" ]; } || continue
		chip=${chip##*/}
		# Newer kernels number the lines from 0, and give no range.
		holder=$(awk -v chip="$chip:" -v pin="$pin" '
			/^gpiochip/ { here = $1 == chip; base = $2 == "GPIOs" ? $3 + 0 : 0 }
			here && $1 == "gpio-" (base + pin) && sub(/^[^|]*\|/, "") {
				sub(/ *\) (in|out).*/, "")
				print "\047" $0 "\047"
			}' "$DEBUGFS/gpio" 2>/dev/null)
		[ -n "$holder" ] || continue
		# shellcheck disable=SC2013 # these paths have no spaces
		for request in $(grep -slx "gpio-line:.$pin" /proc/[0-9]*/fdinfo/*); do
			process=${request%/fdinfo/*}
			if grep -qsx "gpio-chip:.$chip" "$request" && get "$process/comm"; then
				holder="the program $value (process ${process#/proc/}), as $holder"
				break
			fi
		done
		return 0
	done
	false
}

# The same for a peripheral, such as a UART. Newer Pi kernels refuse the pin, and log why.
log_names_holder() {
	holder=$(say "$log" | sed -n "s/.* pin [a-zA-Z]*$pin already requested by \([^;]*\);.*/\1/p" | tail -n 1)
	[ -n "$holder" ]
}

# Older ones let a GPIO be taken from a peripheral, so only debugfs shows the clash.
# The owner's column is "NAME" in their format, and "device NAME" in the newer one.
function_holds_pin() {
	local listing chip number rest
	for listing in "$DEBUGFS"/pinctrl/*/pinmux-pins; do
		# A Pi 5 has several controllers, each with its own GPIO 14.
		chip=${listing#"$DEBUGFS"/pinctrl/}
		chip=/sys/bus/platform/devices/${chip%%[-/]*}/of_node/phandle
		[ -r "$listing" ] || continue
		[ -e "$chip" ] && cells "$chip" && [ "$cells" != "$controller" ] && continue
		while read -r _ number _ holder rest; do
			[ "$holder" != device ] || holder=${rest%% *}
			case $number:$holder:$rest in
			*'(MUX'* | *'(HOG)'* | "$pin:$name:"* | "$pin":UNCLAIMED:* | "$pin":GPIO:*) ;;
			"$pin":*) return 0 ;;
			esac
		done <"$listing"
	done
	false
}

# As next_parameter(), for the pins that the panel has
next_pin() {
	while next_parameter; do
		[ "$type" = pin ] && [ -e "$node/$property" ] && gpio "$node/$property" && return
	done
	false
}

pin_problem() {
	problem "$name needs GPIO $pin as its $parameter, but $1." \
		"Free that pin, or move the wire and give the new GPIO as $parameter= on the $driver line of ${config:-config.txt}; then reboot."
}

check_shared_pins() {
	[ -d "$DEBUGFS/pinctrl" ] || return 0
	while next_pin; do
		function_holds_pin && pin_problem "$holder has it as well, so one of the two does not work"
	done <"$PARAMETERS"
}

# Succeeds if it has found a pin that is held.
check_pins() {
	local held='' taken=''
	while next_pin; do
		if has "$controller:$pin" "$taken"; then
			holder='another pin of the same panel'
		elif has "$property" 'backlight vdd-supply'; then
			# The panel's own backlight or regulator is meant to hold this pin.
			log_names_holder || continue
		else
			taken="$taken $controller:$pin"
			device_holds_pin || consumer_holds_pin || log_names_holder || continue
		fi
		held=yes
		pin_problem "it is held by $holder"
	done <"$PARAMETERS"
	[ -n "$held" ]
}

# Sets $reason to what the log says of the device's last probe.
probe_reason() {
	reason=$(say "$log" | awk -v device=" $name: " -v old=" probe of $name failed" '
		function after(mark) { return substr($0, index($0, mark) + length(mark)) }
		index($0, old) || index($0, device "probe with driver") {
			reason = said != "" ? said : "error " $NF
			said = ""
			next
		}
		index($0, device "error ") { said = after(device) }
		END { print (said != "" ? said : reason) }')
	[ -n "$reason" ]
}

# no_acknowledge CAUSE
no_acknowledge() {
	local weak by_hand request bus_path=i2c_gpio number=''
	cure="Check its wires, its power and its address (addr=0x3c to 0x3f)."
	weak="$cure If they are right, the module is too weak for the bus's pull-ups:"
	if ! grep -qs i2c-gpio "${node%/*}/compatible"; then
		# The alias names the first i2c-gpio bus, so a second one needs a number.
		[ ! -d "$TREE/i2c@0" ] || bus_path=/i2c@8 number=,bus=8
		plan_change '' "i2c-path=$bus_path ignore_nak"
		by_hand="remove any dtparam=i2c_arm=on, replace its line in ${config:-config.txt} with these${place:+, using its own pins for SDA and SCL}, and reboot:"
		request=$(printf %s "$lines" | sed 's/^[a-z]*=//' | tr '\n' ,)
		case $place$is_locked:$request in
		?*:* | *[!A-Za-z0-9_=,.:/@+-]*) ;;
		*) by_hand="run 'sudo monolcd add ${request%,}', and reboot. By hand, $by_hand" ;;
		esac
		problem "$1" "$weak $by_hand" "dtoverlay=i2c-gpio,$WEAK_BUS$number" \
			"$(printf %s "$lines" | sed '2,$s/^/           /')"
	elif has ignore_nak "$running"; then
		problem "$1" "$cure"
	else
		problem "$1" "$weak add ignore_nak to its line in ${config:-config.txt}, and reboot."
	fi
}

check_unbound() {
	local log reason can_read_log=yes
	check_module || return
	log=$(kernel_log) || can_read_log=

	if [ -z "$device" ]; then
		if is_enabled "${node%/*}"; then
			problem "$name is in the device tree, but its bus has made no device of it." \
				"Remove any other overlay that uses the same chip select or address, and reboot; 'monolcd report' has the bus's messages."
		else
			problem "$name is on a bus that is switched off." \
				"Remove the line of ${config:-config.txt} that does that, such as dtparam=spi=off or dtparam=i2c_arm=off, and reboot."
		fi
	elif [ -e "$device/driver" ]; then
		holder=$(readlink "$device/driver")
		problem "$name is bound to the driver ${holder##*/}, not to $driver." \
			"Remove that driver, and reboot."
	elif [ ! -d "/sys/bus/$bus/drivers/$driver" ]; then
		problem "$name has no driver, because the $driver module is not loaded." \
			"Run 'sudo modprobe $driver', which loads it or says why not, and look in /etc/modprobe.d for a line that blocks it."
	elif check_pins; then
		return
	elif reason=$(grep -s "^${name}[[:space:]]" "$DEBUGFS/devices_deferred"); then
		reason=${reason#"$name"?}
		problem "$name has no driver yet, because it waits for another device${reason:+: $reason}." \
			"Check that the pins of vdd_pin and backlight_pin are free, and reboot."
	elif [ -z "$can_read_log" ]; then
		problem "$name has no driver, and the reason is in the kernel's log, which this user cannot read." \
			"Run 'sudo monolcd'."
	elif ! probe_reason; then
		problem "$name has no driver, and the kernel's log gives no reason." \
			"Try again with: echo $name | sudo tee /sys/bus/$bus/drivers/$driver/bind"
	else
		case $reason in
		*acknowledge*)
			no_acknowledge "$name gives no acknowledge, so it has no driver."
			;;
		*EBUSY*)
			problem "$name has no driver, because its probe failed: $reason." \
				"Free that pin or choose another, and reboot.$(is_root || say " 'sudo monolcd' can name what holds it.")"
			;;
		*)
			problem "$name has no driver, because its probe failed: $reason." \
				"Correct that on the $driver line of ${config:-config.txt}, and reboot; /usr/share/monolcd/overlays/README gives each parameter's range."
			;;
		esac
	fi
	check_shared_pins
}
