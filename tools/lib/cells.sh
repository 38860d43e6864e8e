# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# Showing ROM codes on a character LCD. Through debugfs they stand in for its
# screen, which stays as it is.

# Sets $rows and $columns.
cells_size() {
	get "$device/rows" && rows=$value
	get "$device/columns" && columns=$value
}

# encode_cells BETWEEN-ROWS CODE...: sets $bytes to the whole glass in octal
# escapes, with spaces after the last code.
encode_cells() {
	bytes='' cell=0 between=$1
	shift
	while [ $cell -lt $((rows * columns)) ]; do
		[ $cell != "$columns" ] || bytes=$bytes$between
		code=$((${1:-32}))
		bytes="$bytes\\$((code / 64))$((code / 8 % 8))$((code % 8))"
		[ $# = 0 ] || shift
		cell=$((cell + 1))
	done
}

# show_cells CODE...
show_cells() {
	encode_cells '' "$@"
	send "$debug/cells" "$bytes" || die "cannot draw on $name; 'monolcd' may say why"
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
