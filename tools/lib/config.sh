# SPDX-License-Identifier: GPL-2.0-only
#
# Finding and reading config.txt, and finding the entry that loads a panel. An entry
# is a dtoverlay= line together with its dtparam= lines. The awk programs print
# records, one to a line, with $FIELD between their fields.

WEAK_BUS=i2c_gpio_sda=2,i2c_gpio_scl=3,i2c_gpio_delay_us=7
FIELD=$(printf '\037')

find_config() {
	for config in /boot/firmware/config.txt /boot/config.txt; do
		[ -f "$config" ] && return
	done
	config=
	false
}

is_pi() {
	[ -n "$config" ] || grep -qs '^Raspberry Pi' "$TREE/model"
}

# on_config PROGRAM [NAME=VALUE...]: run config-list.awk, -add.awk or -change.awk.
on_config() (
	program=$1 lib=$TOOLS/lib
	shift
	get "$TREE/model"
	export board_model="$value" board_names='' revision='' weak_bus="$WEAK_BUS"
	get "$TREE/serial-number"
	# shellcheck disable=SC2163 # each is NAME=VALUE
	export serial="$value" config lib "$@"
	[ ! -e "$TREE/system/linux,revision" ] || revision=$(od -An -tx1 "$TREE/system/linux,revision")
	for path in "$TREE"/__overrides__/*; do
		[ ! -e "$path" ] || board_names=$board_names,${path##*/}
	done
	set -- -f "$lib/config-$program.awk"
	[ "$program" != add ] || set -- "$@" -f "$lib/config-check.awk"
	[ "$program" = list ] || set -- "$@" -f "$lib/config-write.awk"
	exec awk -f "$lib/overlays.awk" -f "$lib/config-read.awk" -f "$lib/config-pins.awk" "$@"
)

# use_prefixes OS_PREFIX OVERLAY_PREFIX. The firmware looks under os_prefix only if
# the overlays there have a README, or if the shared folder does not exist.
use_prefixes() {
	os_prefix=$1 overlays=${config%/*}/${2#/}
	if [ "$2" = "${2#/}" ] && { [ -e "${config%/*}/$1${2}README" ] || [ ! -d "${overlays%/*}" ]; }; then
		overlays=${config%/*}/$1$2
	fi
}

# read_config [FILE]: sets
#   $config            the file, or nothing
#   $flaw              why it cannot be checked or saved
#   $is_locked         not empty if it forbids editing, and includes no file for the user
#   $entries           the line index of each entry, for use_entry()
#   $overlays          how the path of each overlay starts
#   $uncertain_prefix  the line, if any, that makes $overlays a guess
read_config() {
	local record first second rest
	entries='' records='' flaw='' names_kernel='' is_locked='' uncertain_prefix='' prefixes=$FIELD
	config=${1-}
	[ -n "$config" ] || find_config
	use_prefixes '' overlays/
	[ -r "$config" ] || return
	records=$(on_config list 2>/dev/null) || flaw="$config, or a file that it includes, cannot be read"
	while IFS=$FIELD read -r record first second rest; do
		case $record in
		entry) entries="$entries $first" ;;
		kernel) names_kernel=yes ;;
		locked) is_locked=yes ;;
		stub) flaw="$config is only a stub, and the boot partition is not mounted at /boot/firmware" ;;
		prefix)
			use_prefixes "$first" "$second"
			uncertain_prefix=${rest%%"$FIELD"*} prefixes=${rest#*"$FIELD"}
			;;
		read)
			# shellcheck disable=SC2094 # both only read
			tr -d '\000' <"$first" | cmp -s - "$first" ||
				flaw="$first holds NUL bytes, as a file saved in UTF-16 does, and the firmware reads only plain text"
			;;
		esac
	done <<-EOF
	$records
	EOF
	if [ $# = 0 ] && [ "$config" = /boot/config.txt ] &&
		grep -qs '^[^#]*[[:space:]]/boot/firmware/*[[:space:]]' /etc/fstab; then
		flaw="the boot partition is not mounted at /boot/firmware, and the firmware does not read $config"
	fi
}

# For each existing overlay folder that config.txt names under any filter, print how
# an overlay's path starts. Fails if there is none.
overlay_folders() {
	local boot
	read_config
	boot=${config%/*}
	[ -n "$config" ] || for boot in /boot/firmware /boot; do
		[ -d $boot/overlays ] && break
	done
	say ",${prefixes%%"$FIELD"*}" | tr , '\n' | while IFS= read -r os; do
		say "overlays/,${prefixes#*"$FIELD"}" | tr , '\n' | while IFS= read -r prefix; do
			start=$boot/$os${prefix#/}
			[ -z "$prefix" ] || [ ! -d "${start%/*}" ] || say "$start"
		done
	done | sort -u | grep .
}

# use_entry INDEX: sets
#   $overlay      the overlay's name
#   $state        on, off, comment, or maybe under a filter that cannot be judged
#   $section      that filter
#   $where        "line N of FILE", and $file
#   $effective    its parameters, with commas between
#   $own          those of them that the overlay takes
#   $resolved     the same, in the form that tree_parameters() gives
#   $covered      not empty if a line in force is for the same place
#   $long         not empty if a line is too long
#   $untidy       not empty if it has spaces, capitals or a comment
#   $missing_bus  the i2c-gpio overlay that it needs above it, and lacks
use_entry() {
	local rest="${records#*"${NEWLINE}entry$FIELD$1$FIELD"}"
	IFS=$FIELD read -r overlay state section file where effective own resolved covered long untidy missing_bus <<-EOF
	$rest
	EOF
	where="line $where of $file"
}

# given NAME: sets $value to that parameter's in the entry.
given() {
	value=,$resolved,
	case $value in
	*",$1,"*) value=on ;;
	*",$1="*) value=${value#*",$1="} && value=${value%%,*} ;;
	*) value= && false ;;
	esac
}

# Is the entry for the same chip select, address or name as the panel?
is_panels_entry() {
	[ "$overlay" = "$driver" ] && has "$state" 'on maybe' && [ -n "$node" ] || return
	case $driver,$resolved in
	st7565r*,spi[0-9]-[0-9]*) [ -z "$place" ] || given "$place" ;;
	st7565r*) [ "${place:-spi0-0}" = spi0-0 ] ;;
	splc792a*)
		given addr
		[ "${value:-0x3e}" = "0x${node##*@}" ] || return
		given i2c-path
		is_on_i2c "$value"
		;;
	ht162x*)
		given node
		[ "node=${value:-segment-lcd}" = "$place" ]
		;;
	esac
}

# After tree_parameters(): use the panel's last entry, which overrides any other.
# Sets $matches to the index of each.
find_panels_entry() {
	local index last=''
	matches='' sure_matches=0
	for index in $entries; do
		use_entry "$index"
		is_panels_entry || continue
		matches="$matches $index"
		[ "$state" = maybe ] || sure_matches=$((sure_matches + 1)) last=$index
		last=${last:-$index}
	done
	[ -n "$last" ] && use_entry "$last"
}
