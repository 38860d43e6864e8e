# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# config.txt: finding it, what config-read.awk makes of it, and the entry that
# loads a panel. An entry is a dtoverlay= line together with its dtparam= lines.
# The file's text is data, and only with_fields() may split it.

WEAK_BUS=i2c_gpio_sda=2,i2c_gpio_scl=3,i2c_gpio_delay_us=7
FIELD=$(printf '\037')

# with_fields SEPARATOR TEXT COMMAND...: run it with the fields as more arguments.
with_fields() {
	IFS=$1 fields=$2
	shift 2
	set -f
	# shellcheck disable=SC2086 # a word for each field
	set -- "$@" $fields
	set +f
	unset IFS
	"$@"
}

# until_one COMMAND ITEM...: run it for each item until it succeeds.
until_one() {
	while [ $# -gt 1 ]; do
		"$1" "$2" && return
		visitor=$1
		shift 2
		set -- "$visitor" "$@"
	done
	false
}

# for_records TEXT FUNCTION: call it with the fields of each line.
for_records() {
	taker=$2
	with_fields "$NEWLINE" "$1" until_one take_record
	return 0
}

take_record() {
	with_fields "$FIELD" "$1" "$taker"
	false
}

find_config() {
	for config in /boot/firmware/config.txt /boot/config.txt; do
		[ -f "$config" ] && return
	done
	config=
	false
}

# on_config PROGRAM [NAME=VALUE...]: run list, or the writer for add or change.
on_config() (
	program=$1
	shift
	get "$TREE/model"
	export model="$value" board_names='' revision=''
	get "$TREE/serial-number"
	# shellcheck disable=SC2163 # each is NAME=VALUE
	export serial="$value" config readme="$OVERLAY_README" "$@"
	[ ! -e "$TREE/system/linux,revision" ] || revision=$(od -An -tx1 "$TREE/system/linux,revision")
	for path in "$TREE"/__overrides__/*; do
		[ ! -e "$path" ] || board_names=$board_names,${path##*/}
	done
	set -- -f "$TOOLS/lib/config-$program.awk"
	[ "$program" = list ] || set -- "$@" -f "$TOOLS/lib/config-write.awk"
	exec awk -f "$TOOLS/lib/overlays.awk" -f "$TOOLS/lib/config-read.awk" "$@"
)

# The firmware looks under os_prefix only if the overlays there have a README.
# With no shared folder to fall back on, there is no other place for them.
use_prefixes() {
	os_prefix=$1 prefix_doubt=$3 all_os_prefixes=$4 all_overlay_prefixes=$5
	overlays=${config%/*}/${2#/}
	if [ "$2" = "${2#/}" ] && { [ -e "${config%/*}/$1${2}README" ] || [ ! -d "${overlays%/*}" ]; }; then
		overlays=${config%/*}/$1$2
	fi
}

take_listed() {
	case $1 in
	entry) entries=$entries$fields$NEWLINE ;;
	fault) faults=$faults$fields$NEWLINE ;;
	prefix) shift && use_prefixes "$@" ;;
	kernel) names_kernel=yes ;;
	stub) flaw="$config is only a stub, and the boot partition is not mounted at /boot/firmware" ;;
	read)
		# shellcheck disable=SC2094 # both only read
		tr -d '\000' <"$2" | cmp -s - "$2" ||
			flaw="$2 holds NUL bytes, as a file saved in UTF-16 does, and the firmware reads only plain text"
		;;
	esac
}

# read_config [FILE]: sets
#   $config       the file, or nothing
#   $flaw         why nothing may be saved in it
#   $entries      a line for each entry
#   $faults       a line for each mistake in ours
#   $overlays     how the path of each overlay starts
#   $prefix_doubt the line, if any, that makes this a guess
read_config() {
	entries='' faults='' flaw='' names_kernel='' config=${1-}
	[ -n "$config" ] || find_config
	use_prefixes '' overlays/ '' '' ''
	[ -r "$config" ] || return
	records=$(on_config list 2>/dev/null) || flaw="$config, or a file that it includes, cannot be read"
	for_records "$records" take_listed
	if [ $# = 0 ] && [ "$config" = /boot/config.txt ] &&
		grep -qs '^[^#]*[[:space:]]/boot/firmware/*[[:space:]]' /etc/fstab; then
		flaw="the boot partition is not mounted at /boot/firmware, and the firmware does not read $config"
	fi
}

# use_entry LINE: sets
#   $index        its place among all lines
#   $overlay      the overlay's name
#   $state        on, off, comment, or maybe under a filter that cannot be judged
#   $section      that filter
#   $where        "line N of FILE", and $file
#   $effective    its parameters, with commas between
#   $own          those of them that the overlay takes
#   $covered      not empty if a line in force is for the same place
#   $long         not empty if a line is too long
#   $untidy       not empty if it has spaces, capitals or a comment
use_entry() {
	entry=$1
	with_fields "$FIELD" "$entry" name_fields
}

name_fields() {
	index=$2 overlay=$3 state=$4 section=$5 file=$6 where="line $7 of $6"
	effective=$8 own=$9 covered=${10} long=${11} untidy=${12}
}

# each_entry FUNCTION: call it for each entry until it succeeds.
each_entry() {
	entry_visitor=$1
	with_fields "$NEWLINE" "$entries" until_one visit_entry
}

visit_entry() {
	use_entry "$1"
	$entry_visitor
}

# given NAME: sets $value to that parameter's in the entry.
given() {
	value=,$effective,
	case $value in
	*",$1,"*) value=on ;;
	*",$1="*) value=${value#*",$1="} && value=${value%%,*} ;;
	*) value= && false ;;
	esac
}

# Sets $value to a number, or a word for one, in decimal.
normalise() {
	case $1 in
	on | true | yes | y) value=1 ;;
	off | false | no | n) value=0 ;;
	0[xX] | 0[xX]*[!0-9a-fA-F]* | ???????????*) value=$1 ;;
	0[xX]*) value=$(($1)) ;;
	*) value=$1 ;;
	esac
}

# Is the entry for the place that the panel has?
is_panels_entry() {
	[ "$overlay" = "$driver" ] && has "$state" 'on maybe' && [ -n "$node" ] || return
	case $driver,$effective in
	st7565r*,spi[0-9]-[0-9]*) [ -z "$place" ] || given "$place" ;;
	st7565r*) [ "${place:-spi0-0}" = spi0-0 ] ;;
	splc792a*)
		given addr
		normalise "${value:-0x3e}"
		[ "$value" = $((0x${node##*@})) ] || return
		given i2c-path
		is_on_i2c "$value"
		;;
	ht162x*)
		given node
		[ "node=${value:-segment-lcd}" = "$place" ]
		;;
	esac
}

match_entry() {
	is_panels_entry || return
	matches="$matches $index"
	[ "$state" = maybe ] || sure_matches=$((sure_matches + 1))
	if [ "$state" = on ] || [ -z "$match" ]; then
		match=$entry
	fi
	false
}

# After tree_parameters(): use the panel's last entry, which overrides any other.
# Sets $matches to the index of each.
find_panels_entry() {
	match='' matches='' sure_matches=0
	each_entry match_entry
	[ -n "$match" ] && use_entry "$match"
}

# Sets $glass_maps to the ht162x overlay's parameters that name a glass.
find_glass_maps() {
	: "${glass_maps:=$(awk '$2 == "Glass" { printf "%s ", $1 }' "$OVERLAY_README")}"
}
