# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=packaging/status/readings.sh
#
# The screen of monolcd-status. To change it, copy this file to /etc/monolcd and edit the
# copy. It is run every few seconds, and prints one screen for the kind of panel in $1.
#
# The next line asks for "show --layout": tabs separate columns, and [62%] is a bar.
# monolcd: layout

# This sets the variables below. One is empty if the machine lacks that reading.
. /usr/share/monolcd/readings.sh

case ${1:-pixels} in
digits)		# a segment display, which shows one line at a time
	printf '%s\n' "${address:-no IP}" "$temperature"
	;;
strip)		# a pixel panel with room for only four rows
	printf '%s\n%s\t%s\n' "$host" "${address:-No network}" "$temperature"
	printf '%s\t%s\n' "${memory:+Mem $memory%}" "${disk:+Disk $disk%}" \
		"${load:+Load $load}" "${uptime:+Up $uptime}"
	;;
*)		# a pixel panel, or a character LCD, which shows two lines at a time
	printf '%s\n' "$host" "${address:-No network}"
	[ -z "$memory" ] || printf 'Mem\t[%s%%]\t%s%%\n' "$memory" "$memory"
	[ -z "$disk" ] || printf 'Disk\t[%s%%]\t%s%%\n' "$disk" "$disk"
	[ -z "$load$temperature" ] || printf '%s\t%s\n' "${load:+Load $load}" "$temperature"
	[ -z "$uptime" ] || printf 'Up\t%s\n' "$uptime"
	;;
esac
