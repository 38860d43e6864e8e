#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# "make install": install the same files as the package, and run the same setup.
set -eu
umask 022

here=$(dirname "$0")
manifest=/usr/lib/monolcd/manifest
apt_settings=/etc/apt/apt.conf.d

# The options of the make that runs this script are not meant for those that it
# starts. CC, CFLAGS and the like still reach them, through the environment.
unset MAKEFLAGS MFLAGS MAKELEVEL

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM

fail() {
	echo "$1" >&2
	exit 1
}

needed_packages() {
	awk '$1 == "build" || $1 == "font" { print $2 }' "$here/../tools/show/packages"
}

missing_packages() {
	needed_packages | while read -r package; do
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
			grep -qx installed || printf ' %s' "$package"
	done
}

# A failure is not fatal, because the drivers and the other commands work without these.
install_packages() {
	if ! command -v apt-get >/dev/null; then
		echo "monolcd show needs the libraries and fonts in tools/show/packages."
		return
	fi
	# Otherwise "apt autoremove" may take those that only came with another package.
	needed_packages | xargs apt-mark manual >/dev/null 2>&1 || :
	missing=$(missing_packages)
	[ -n "$missing" ] || return 0

	echo "monolcd show needs these packages, which will now be installed:$missing"
	apt-get -q update || :
	# shellcheck disable=SC2086 # one word for each package
	DEBIAN_FRONTEND=noninteractive apt-get -q -y -o DPkg::Lock::Timeout=60 \
		--no-install-recommends --no-remove install $missing ||
		echo "They could not be installed. Later, run:" \
			"sudo apt install$missing && sudo /usr/lib/monolcd/setup" >&2
}

[ "$(id -u)" = 0 ] || fail "Run this as root: sudo make install"
for tool in dkms dtc; do
	command -v $tool >/dev/null ||
		fail "$tool is missing: sudo apt-get install dkms device-tree-compiler"
done
[ -f $manifest ] || [ ! -e /usr/lib/monolcd ] ||
	fail "monolcd is already installed from a package, such as monolcd-dkms. Remove that first."

"$here/stage.sh" "$scratch/root"
if [ -d $apt_settings ]; then
	mkdir -p "$scratch/root$apt_settings"
	install -m 644 "$here/apt-hook.conf" "$scratch/root$apt_settings/90monolcd"
fi
install_packages
[ ! -f $manifest ] || "$here/uninstall.sh" upgrade

# Record only paths that are new, so that uninstalling leaves shared folders alone.
find "$scratch/root" -mindepth 1 -depth -printf '/%P\n' | while read -r path; do
	[ -e "$path" ] || echo "$path"
done >"$scratch/manifest"
tar -C "$scratch/root" -c . | tar -C / -x --no-overwrite-dir --keep-directory-symlink
cp "$scratch/manifest" $manifest

/usr/lib/monolcd/setup
echo "Next, for each panel: sudo monolcd add st7565r (or splc792a, or ht162x,pdc-6x1), and reboot."
