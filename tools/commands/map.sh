# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# monolcd map: light one segment at a time, ask what it is, print the device
# tree nodes, and offer to install them. Questions go to standard error.

load lib/tree lib/config lib/config-save lib/keys lib/segments

legend() {
	cat <<-EOF
	For each segment that lights, type what it is and press Enter:

	   7 segments     14 or 16
	    --a--          ---a---
	   f     b        f h i j b
	    --g--          -g1 g2-
	   e     c        e k l m c
	    --d--          ---d---

	  0a ... 0m   that segment of digit 0, counting digits from the left
	  0a2 0d2     the right halves of a and d, on 16 segments
	  0.          the point to the right of digit 0
	  0:          the colon to its right, or one of that colon's two dots
	  0.:         a dot that is both the point and part of the colon
	  1/0a        on a glass with rows: 0a of the second row; 2/ is the third
	  NAME        an icon, such as battery-1
	  Enter       nothing lit
	  q           every segment is mapped

	EOF
}

help() {
	cat <<-EOF
	Usage: monolcd map [PANEL] [>glass.dtsi]
	       ht162x-map [PANEL] [>glass.dtsi]

	Find out how a segment glass is wired, and print its device tree nodes. With
	sudo, it then offers to compile and install them. With one glass, PANEL can
	be left out.

	EOF
	legend
}

# is_part ANSWER: of a digit, as the legend has them
is_part() {
	part=${1#[0-3]/}
	case $part in
	[1-9][0-9]*) part=${part#??} ;;
	[0-9]*) part=${part#?} ;;
	*) return 1 ;;
	esac
	case $part in
	. | : | .: | [a-m] | g1 | [adg]2) ;;
	*) false ;;
	esac
}

is_name() {
	case $1 in
	[!A-Za-z]* | *[!A-Za-z0-9_:-]*) false ;;
	esac
}

# Ask about the lit segment until the answer, left in $answer, makes sense.
ask_segment() {
	while printf 'SEG %s COM %s? ' "$1" "$2" >&2; do
		read -r answer || answer=q
		case $answer in
		*[[:space:]]*) answer=$(say "$answer" | tr -d '\r ') ;;
		esac
		case $answer in
		[0-9]*[A-Z]* | Q) answer=$(say "$answer" | tr '[:upper:]' '[:lower:]') ;;
		esac
		if [ -z "$answer" ] || is_part "$answer" || is_name "$answer"; then
			return
		fi
		tell 'Expected a segment such as 0a, a point such as 0., a colon such as 0:, or a name.'
	done
}

# Sets $answers to lines of "SEG COM ANSWER".
walk_segments() {
	case $model in
	fm1905) segs=$(seq 8 3 23) ;;
	fm1906) segs=$(seq 2 2 26) ;;
	*) segs=$(seq 0 31) ;;
	esac
	commons=$((${#blank} / 8))
	coms=$(seq 0 $((commons - 1)))

	answers=
	for seg in $segs; do
		for com in $coms; do
			address=$(((seg * commons + com) / 4))
			put "$device/ram" "$address:$((1 << com % 4))"
			ask_segment "$seg" "$com"
			put "$device/ram" "$address:0"
			case $answer in
			q) return ;;
			?*) answers="$answers$seg $com $answer$NEWLINE" ;;
			esac
		done
	done
}

overlay_source() {
	say '/dts-v1/;' '/plugin/;' '' "&{${node#"$TREE"}} {"
	say "$glass_nodes" | sed 's/^./	&/'
	say '};'
}

install_map() {
	glass=$name-glass
	if ! find_config; then
		tell '' 'There is no Raspberry Pi firmware here, so put these nodes in the device tree yourself.'
		return
	elif ! is_root; then
		tell '' "Only root can install this map. 'man monolcd' says how to do that by hand."
		return
	elif ! have dtc; then
		tell '' "Installing this map needs dtc: sudo apt install device-tree-compiler. 'man monolcd' has the steps."
		return
	fi
	use_keys
	agrees "Install this map as the overlay $glass, and add it to $config?" || return 0

	overlay_source >"$scratch/dts" || die "cannot write to $scratch"
	dtc -q -@ -I dts -O dtb -o "$scratch/dtbo" "$scratch/dts" || die 'the map does not compile'

	# A shipped map would merge with this one. It may also be what names the part.
	find_glass_maps
	implied=$model
	[ "$implied" != ht1621 ] || implied=
	lock_config
	plan_change "$glass_maps" "$implied" "$glass"
	[ -z "$prefix_doubt" ] ||
		refusal=${refusal:-"$prefix_doubt may move the overlays, and there is no telling whether this board obeys it"}
	[ -d "${overlays%/*}" ] || refusal=${refusal:-"the overlays' folder, ${overlays%/*}, is missing"}
	for suffix in dts dtbo; do
		[ -n "$refusal" ] ||
			draft "$overlays$glass.$suffix" "$(stat -c %s "$scratch/$suffix")" cat "$scratch/$suffix"
	done
	if ! save_config >&2; then
		tell '' "Once the nodes are compiled as $glass.dtbo, as 'man monolcd' says, these are the lines for config.txt:" \
			"$lines"
		check_refusal
	fi
	tell 'The glass shows text after: sudo reboot'
}

main() {
	choose_panels "$1" ht162x
	# shellcheck disable=SC2086 # a word for each panel
	set -- $chosen
	[ $# = 1 ] || die "there are $# glasses; name one of $names"
	use_panel "$1"
	tree_parameters

	begin
	need_room
	borrow_segments
	legend >&2
	is_root || tell "With sudo, this would also offer to install the map." ''
	walk_segments
	finish restore_segments

	glass_nodes=$(printf %s "$answers" | awk -f "$TOOLS/lib/glass.awk")
	complete=$?
	[ -z "$glass_nodes" ] || say "$glass_nodes" || die 'cannot print the nodes'
	[ $complete = 0 ] || exit 1
	[ -z "$answers" ] || [ -n "${MONOLCD_PRINT_ONLY-}" ] || install_map
}
