# SPDX-License-Identifier: GPL-2.0-only
#
# Which packages give a kernel its headers, on a system that has apt.

is_installed() {
	# shellcheck disable=SC2016 # for dpkg-query to expand
	[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

# A kernel from rpi-update has a release that ends in "+".
is_from_rpi_update() {
	[ "${1%+}" != "$1" ] && { [ -e /boot/firmware/.firmware_revision ] || [ -e /boot/.firmware_revision ]; }
}

# kernel_series RELEASE: print NAME, such that upgrades of linux-image-NAME replace this
# kernel, and linux-headers-NAME follows them. For 6.18.44+rpt-rpi-v8 that is rpi-v8.
# Fails if there is no such package.
kernel_series() {
	local owner series
	owner=$(dpkg-query -S "/boot/vmlinuz-$1" 2>/dev/null)
	owner=${owner%%:*}
	series=$(say "$1" | sed -nE 's/^[^-]*-([0-9][^-]*-|rpi[0-9]+-)*([a-z].*)/\2/p')
	case $owner in
	linux-image-*[0-9].[0-9]*) is_installed "linux-image-$series" || return ;;
	# On Armbian, the package that holds the kernel has no version in its name.
	linux-image-*) series=${owner#linux-image-} ;;
	esac
	[ -n "$series" ] && say "$series"
}

# headers_command RELEASE: print the command that installs them. apt installs the latest
# headers, so the command also names the kernel, which may be older.
headers_command() {
	local series
	if ! series=$(kernel_series "$1"); then
		say "sudo apt install linux-headers-$1"
	elif is_installed "linux-image-$series"; then
		say "sudo apt install linux-headers-$series linux-image-$series"
	else
		say "sudo apt install linux-headers-$series"
	fi
}

# Will the kernel that replaces this one come without headers?
headers_stay_behind() {
	local series
	series=$(kernel_series "$1") && is_installed "linux-image-$series" && ! is_installed "linux-headers-$series"
}
