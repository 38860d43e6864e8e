# SPDX-License-Identifier: GPL-2.0-only
#
# Finding the panels. A panel is one word, DRIVER|DEVICE|NODE, of which the last
# two are folders in /sys. Either may be empty: a node on a dead bus gets no
# device, and a device made through new_device has no node.

DRIVERS='st7565r splc792a ht162x'
PARAMETERS=$TOOLS/lib/parameters
TREE=/sys/firmware/devicetree/base
COMPATIBLES='sitronix,st7565r|sunplus,splc792a|sitronix,st7032|qinzhengda,fm1602lf'
COMPATIBLES="$COMPATIBLES|holtek,ht162[12]|finemade,fm190[56]|fullway,fcd1622"

# use_driver NAME: sets $driver, $bus and $kind.
use_driver() {
	driver=$1
	case $driver in
	st7565r) bus=spi kind='pixel panel' ;;
	splc792a) bus=i2c kind='character LCD' ;;
	ht162x) bus=platform kind='segment display' ;;
	esac
}

# use_panel PANEL: also sets $device, $node, $name, and $debug in debugfs.
use_panel() {
	use_driver "${1%%|*}"
	node=${1##*|}
	device=${1#*|}
	device=${device%|*}
	name=${device:-$node}
	name=${name##*/}
	debug=$DEBUGFS/$driver-$name
}

is_bound() {
	[ -n "$device" ] && [ -e "/sys/bus/$bus/drivers/$driver/$name" ]
}

is_enabled() {
	! get "$1/status" || has "$value" 'okay ok'
}

# is_for_driver NODE, which has one of $COMPATIBLES
is_for_driver() {
	# The shell drops the NULs between a property's strings.
	get "$1/compatible"
	case $value in
	*st7565r*) [ "$driver" = st7565r ] ;;
	*splc792a* | *st7032* | *fm1602lf*) [ "$driver" = splc792a ] ;;
	*) [ "$driver" = ht162x ] ;;
	esac
}

# Sets $panels.
find_panels() {
	local nodes listed found
	panels=
	nodes=$(find "$TREE" -name compatible -exec grep -lE "$COMPATIBLES" {} + 2>/dev/null)
	for driver in $DRIVERS; do
		use_driver "$driver"
		listed=
		for node in $nodes; do
			node=${node%/*}
			{ is_for_driver "$node" && is_enabled "$node"; } || continue
			found=
			for device in "/sys/bus/$bus/devices"/*; do
				[ "$device/of_node" -ef "$node" ] && found=$device
			done
			listed="$listed $found"
			panels="$panels $driver|$found|$node"
		done
		for device in "/sys/bus/$bus/drivers/$driver"/*/refresh; do
			[ -e "$device" ] || continue
			device=${device%/*}
			device=/sys/bus/$bus/devices/${device##*/}
			has "$device" "$listed" || panels="$panels $driver|$device|"
		done
	done
}

# choose_panels WANTED DRIVER...: sets $chosen to those drivers' working panels.
# WANTED, unless empty, is a panel's name, folder or driver.
choose_panels() {
	local panel wanted="$1"
	shift
	chosen='' names=''
	find_panels
	for panel in $panels; do
		use_panel "$panel"
		if is_bound && has "$driver" "$*"; then
			names="$names${names:+, }$name"
			if [ "${wanted:-$name}" = "$name" ] || [ "$wanted" = "$driver" ] || [ "$wanted" -ef "$device" ]; then
				chosen="$chosen${chosen:+ }$panel"
			fi
		fi
	done
	[ -n "$names" ] || die "there is no working panel to $command; 'monolcd' says why"
	[ -n "$chosen" ] || die "there is no '$wanted' to $command, only $names"
}

# There is one /dev/lcd, and with several LCDs the kernel does not say which has it.
is_only_lcd() {
	set -- /sys/bus/i2c/drivers/splc792a/*/refresh
	[ $# = 1 ]
}

# child_node PATTERN FOLDER: sets $path to the node of the device's child.
child_node() {
	for path in "$device"/$1; do
		[ -e "$path" ] && path=$2/${path##*/} && return
	done
	path=
	false
}

# Sets $holders to the programs that have the pixel panel's DRM card open.
# Only root sees those of other users.
card_is_held() {
	local pid
	child_node 'drm/card*' /dev/dri || return
	holders=
	# shellcheck disable=SC2012 # one process reads every link
	for pid in $(ls -l /proc/[0-9]*/fd 2>/dev/null | awk -v card="$path" '
		/^\/proc\// { split($0, part, "/"); pid = part[3] }
		$NF == card && !seen[pid]++ { print pid }'); do
		get "/proc/$pid/comm" || continue
		# systemd keeps a duplicate of each device that it opens for a desktop.
		has "$value" 'systemd systemd-logind' ||
			holders="$holders${holders:+ and }$value (process $pid)"
	done
	[ -n "$holders" ]
}

is_blanked() {
	for path in "$device"/drm/card*/card*/dpms; do
		get "$path" && [ "$value" = Off ] && return
	done
	false
}
