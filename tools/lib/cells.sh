# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# Showing ROM codes on a character LCD, in place of its screen, through debugfs.

# Sets $rows and $columns.
cells_size() {
	get "$device/rows" && rows=$value
	get "$device/columns" && columns=$value
}

# show_cells CODE...: in reading order, with spaces after them.
show_cells() {
	escapes='' cell=0
	while [ $cell -lt $((rows * columns)) ]; do
		code=$((${1:-32}))
		escapes="$escapes\\$((code / 64))$((code / 8 % 8))$((code % 8))"
		[ $# = 0 ] || shift
		cell=$((cell + 1))
	done
	send "$debug/cells" "$escapes" || die "cannot draw on $name; 'monolcd' may say why"
}

# Capitals in the first row, and figures in the second
show_sample() {
	codes='' cell=0
	while [ $cell -lt $((rows * columns)) ]; do
		codes="$codes $((cell < columns ? 65 + cell % 26 : 48 + (cell - columns) % 10))"
		cell=$((cell + 1))
	done
	# shellcheck disable=SC2086 # a word for each code
	show_cells $codes
}

hide_cells() {
	try "$debug/cells" off
}
