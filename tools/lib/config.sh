# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# config.txt: finding it, the entry that loads a panel, and editing it.
# An entry is a dtoverlay= line together with its dtparam= lines.

LINE_LIMIT=98

find_config() {
	for config in /boot/firmware/config.txt /boot/config.txt; do
		[ -f "$config" ] && return
	done
	config=
	false
}

# on_config PROGRAM FILE [AWK-OPTION...]
on_config() {
	program=$TOOLS/lib/config-$1.awk subject=$2
	shift 2
	get "$TREE/model"
	board=$value
	get "$TREE/serial-number"
	awk -v config="$subject" -v readme="$OVERLAY_README" -v model="$board" \
		-v serial="$value" "$@" -f "$TOOLS/lib/config-read.awk" -f "$program"
}

# Sets $config, and $entries to a line for each entry.
read_config() {
	entries=
	find_config && [ -r "$config" ] && entries=$(on_config list "$config")
}

# use_entry LINE: sets
#   $index        its place among all lines, for edit_config()
#   $overlay      the overlay's name
#   $state        on, off, comment, or maybe under a filter that cannot be judged
#   $section      that filter
#   $where        "line N of FILE"
#   $own          its parameters
#   $effective    those, and any that follow under another filter
#   $unknown      those that the overlay does not take
#   $long         "line N of FILE" for a line that is too long
#   $untidy       not empty if it has spaces or a comment
use_entry() {
	rest=$1
	for field in index overlay state section file number own effective unknown long untidy; do
		eval "$field=\${rest%%|*}"
		rest=${rest#*|}
	done
	where="line $number of $file"
}

# each_entry FUNCTION: call it for each entry until it succeeds.
each_entry() {
	unread=$entries
	while [ -n "$unread" ]; do
		entry=${unread%%"$NEWLINE"*}
		use_entry "$entry"
		case $unread in
		*"$NEWLINE"*) unread=${unread#*"$NEWLINE"} ;;
		*) unread= ;;
		esac
		$1 && return
	done
	false
}

# given NAME: sets $value to that parameter's in the entry.
given() {
	for word in $effective; do
		case $word in
		"$1") value=on && return ;;
		"$1"=*) value=${word#*=} && return ;;
		esac
	done
	value=
	false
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
	case $driver in
	st7565r)
		value=spi0-0
		for word in $effective; do
			case $word in spi[0-9]-[0-9]*) value=${word%%=*} ;; esac
		done
		[ "$value" = "${place:-$value}" ]
		;;
	splc792a)
		given addr
		normalise "${value:-0x3e}"
		[ "$value" = $((0x${node##*@})) ] || return
		given i2c-path
		is_on_i2c "$value"
		;;
	ht162x)
		given node
		[ "node=${value:-segment-lcd}" = "$place" ]
		;;
	esac
}

match_entry() {
	is_panels_entry || return
	matches="$matches $index"
	if [ "$state" = on ] || [ -z "$match" ]; then
		match=$entry
	fi
	false
}

# Use the panel's last entry, which overrides any other. Sets $matches to the
# index of each.
find_panels_entry() {
	match='' matches=''
	each_entry match_entry
	[ -n "$match" ] && use_entry "$match"
}

# After tree_parameters(): use the panel's entry, or make one of the running
# tree, with an $index of 0.
use_panels_entry() {
	read_config
	find_panels_entry && return
	tree_line
	index=0 own=$parameters
}

# overlay_lines NAMES NEW: sets $lines to the entry's, with parameters of those
# names dropped and the new ones added.
overlay_lines() {
	kept=
	for word in $own; do
		has "${word%%=*}" "$1" || kept="$kept $word"
	done
	lines='' line=dtoverlay=$driver
	for word in $kept $2; do
		if [ $((${#line} + 1 + ${#word})) -le $LINE_LIMIT ]; then
			line=$line,$word
		else
			lines="$lines$line "
			line=dtparam=$word
		fi
	done
	lines=$lines$line
}

print_lines() {
	for line in $lines; do
		say "$line"
	done
}

forget_draft() {
	rm -f "$draft"
}

# replace_file PATH NEW: a power cut leaves the old file or the new, and no
# earlier backup is overwritten. Fails with the file as it was.
replace_file() {
	target=$(readlink -f "$1") || return
	cmp -s "$target" "$2" && return
	draft=$target.monolcd-new backup=''
	later forget_draft
	if [ -e "$target" ]; then
		backup=$target.bak copies=1
		while [ -e "$backup" ]; do
			copies=$((copies + 1))
			backup=$target.bak$copies
		done
		cp -p "$target" "$draft" && mv "$draft" "$backup" && cp -p "$target" "$draft" || return
	fi
	cat "$2" >"$draft" && sync && mv "$draft" "$target" && sync || return
	cancel forget_draft
	say "Wrote $1${backup:+; the old one is $backup}." >&2
}

# edit_config NAMES NEW [LINE]: as overlay_lines() for the panel's entry, and add
# a line at the end. The file is read afresh, as a question takes time.
edit_config() {
	use_panels_entry
	overlay_lines "$1" "$2"
	addition=${3-}
	[ "$index" != 0 ] || addition="$lines $addition"
	edits=$(on_config edit "$config" -v first="$index" -v replacement="$lines" \
		-v changed="$1" -v addition="$addition" -v scratch="$scratch") ||
		die "cannot prepare the new $config; it is unchanged"
	while read -r edit edited; do
		replace_file "$edited" "$scratch/new.$edit" ||
			die "cannot write $edited, which is unchanged; is its disk full or read-only?"
	done <<-EOF
	$edits
	EOF
}

# Sets $glass_maps to the ht162x overlay's parameters that name a glass.
find_glass_maps() {
	: "${glass_maps:=$(awk '$2 == "Glass" { printf "%s ", $1 }' "$OVERLAY_README")}"
}
