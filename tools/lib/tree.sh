# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# The running device tree, read back as the overlay parameters that make it.

# PARAMETER:TYPE:PROPERTY, for each driver's overlay. The types are those of
# tree_parameters(). A "setting" is absent unless a parameter gives it.
PARAMETERS_st7565r='
	speed:number:spi-max-frequency dc_pin:pin:dc-gpios reset_pin:pin:reset-gpios
	no_reset:absent:reset-gpios backlight_pin:switch:backlight vdd_pin:switch:vdd-supply
	backlight_active_low:switch_low:backlight
	rotate:setting:rotation contrast:setting:sitronix,contrast
	ratio:setting:sitronix,regulator-ratio bias:setting:sitronix,bias-select
	booster:setting:sitronix,booster seg_reverse:setting:sitronix,segment-reverse
	com_reverse:setting:sitronix,com-reverse offset:setting:sitronix,column-offset
	start_line:setting:sitronix,start-line inverted:flag:sitronix,inverted
	width:number:panel-timing/hactive height:number:panel-timing/vactive
	width_mm:setting:width-mm height_mm:setting:height-mm'
PARAMETERS_splc792a='
	addr:address:reg reset_pin:pin:reset-gpios no_reset:absent:reset-gpios
	backlight_pin:pin:backlight-gpios vdd_pin:switch:vdd-supply
	backlight_active_low:low:backlight-gpios glyphs:setting:sunplus,glyphs
	columns:setting:display-width-chars rows:setting:display-height-chars
	contrast:setting:sunplus,contrast ratio:setting:sunplus,follower-ratio
	bias:setting:sunplus,bias rom:text:sunplus,rom
	no_booster:flag:sunplus,no-booster ignore_nak:flag:sunplus,ignore-nak'
PARAMETERS_ht162x='
	cs_pin:pin:cs-gpios wr_pin:pin:wr-gpios data_pin:pin:data-gpios rd_pin:pin:rd-gpios
	irq_pin:pin:interrupts-extended vdd_pin:switch:vdd-supply
	bias:setting:holtek,bias commons:setting:holtek,commons clock:text:holtek,clock-source
	fast:flag:holtek,fast-timing watchdog:flag:holtek,watchdog timeout:setting:timeout-sec'

parameter_table() {
	eval "table=\$PARAMETERS_$driver"
}

# use_row ROW: sets $parameter, $type and $property.
use_row() {
	parameter=${1%%:*}
	property=${1##*:}
	type=${1#*:}
	type=${type%:*}
}

# cells FILE: sets $cells to a property's numbers.
cells() {
	# shellcheck disable=SC2046 # a word for each byte
	set -- $(od -An -v -tu1 "$1" 2>/dev/null)
	cells=
	while [ $# -ge 4 ]; do
		cells="$cells${cells:+ }$(($1 << 24 | $2 << 16 | $3 << 8 | $4))"
		shift 4
	done
	[ -n "$cells" ]
}

# gpio FILE: sets $controller, a phandle, $pin and $active_low.
gpio() {
	cells "$1" || return
	# shellcheck disable=SC2086 # a word for each cell
	set -- $cells
	controller=$1 pin=${2-} active_low=$((${3:-0} & 1))
	[ -n "$pin" ]
}

# The same for the GPIO of the regulator or backlight that FILE points to
switch_gpio() {
	for switch in "$TREE"/*/gpio "$TREE"/*/gpios; do
		[ -f "$switch" ] && cmp -s "$1" "${switch%/*}/phandle" && gpio "$switch" && return
	done
	false
}

# Sets $model to the node's first compatible, less the vendor.
tree_model() {
	model=$(tr '\0' '\n' <"$node/compatible")
	model=${model%%"$NEWLINE"*}
	model=${model#*,}
}

# is_on_i2c [ALIAS-OR-PATH]: is the node on that bus, or else on the header's?
is_on_i2c() {
	case ${1-} in
	/*) value=$1 ;;
	?*) get "$TREE/aliases/$1" || get "$TREE/__symbols__/$1" || return ;;
	*) get "$TREE/__symbols__/i2c_arm" || get "$TREE/__symbols__/i2c1" || return 0 ;;
	esac
	same_file "$TREE$value" "${node%/*}"
}

# Sets $place to the parameter, if any, that puts the panel on its bus.
tree_place() {
	place=
	case $driver in
	st7565r)
		[ -z "$device" ] || place=${name%.*}-${name#*.}
		;;
	splc792a)
		is_on_i2c && return
		place=${node%/*}
		place=i2c-path=${place#"$TREE"}
		for alias in "$TREE"/aliases/i2c*; do
			is_on_i2c "${alias##*/}" && place=i2c-path=${alias##*/}
		done
		;;
	ht162x)
		place=node=${node##*/}
		;;
	esac
}

# Sets $running to the panel's parameters, besides $model and $place.
tree_parameters() {
	running='' model=$driver place=''
	[ -n "$node" ] || return 0
	tree_model
	tree_place
	parameter_table
	for row in $table; do
		use_row "$row"
		if [ ! -e "$node/$property" ]; then
			[ "$type" != absent ] || running="$running $parameter"
			continue
		fi
		case $type in
		flag) running="$running $parameter" ;;
		text) get "$node/$property" && running="$running $parameter=$value" ;;
		number | setting) cells "$node/$property" && running="$running $parameter=$cells" ;;
		address) running="$running $parameter=0x${node##*@}" ;;
		pin) gpio "$node/$property" && running="$running $parameter=$pin" ;;
		low) gpio "$node/$property" && [ "$active_low" = 1 ] && running="$running $parameter" ;;
		switch_low) switch_gpio "$node/$property" && [ "$active_low" = 1 ] && running="$running $parameter" ;;
		switch) switch_gpio "$node/$property" && running="$running $parameter=$pin" ;;
		esac
	done
	running=${running# }
}

# Sets $parameters to a line's worth that would make the running panel again.
tree_line() {
	parameters=
	for word in $place $model $running; do
		case $word in
		spi0-0 | node=segment-lcd | fm12864-56 | fm1602lf | ht1621 | "$driver") ;;
		speed=10000000 | addr=0x3e) ;;
		*) parameters="$parameters${parameters:+ }$word" ;;
		esac
	done
}
