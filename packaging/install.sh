#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# "make install": the package's files and set-up, without dpkg.
set -eu
umask 022

here=$(dirname "$0")
manifest=/usr/lib/monolcd/manifest

fail() {
	echo "$1" >&2
	exit 1
}

[ "$(id -u)" = 0 ] || fail "Run this as root: sudo make install"
for tool in dkms dtc; do
	command -v $tool >/dev/null ||
		fail "$tool is missing: sudo apt-get install dkms device-tree-compiler"
done
if [ -f $manifest ]; then
	"$here/uninstall.sh"
elif [ -e /usr/lib/monolcd ]; then
	fail "The monolcd-dkms package is installed; remove it first."
fi

staged=$(mktemp -d)
trap 'rm -rf "$staged"' EXIT
"$here/stage.sh" "$staged/root"

# Only what is new is recorded, so that uninstall spares shared folders.
find "$staged/root" -mindepth 1 -depth -printf '/%P\n' | while read -r path; do
	[ -e "$path" ] || echo "$path"
done >"$staged/manifest"
tar -C "$staged/root" -c . | tar -C / -x --no-overwrite-dir --keep-directory-symlink
cp "$staged/manifest" $manifest

# The options of the make that runs this are not meant for kbuild.
unset MAKEFLAGS MFLAGS MAKELEVEL
/usr/lib/monolcd/setup
echo "Next, for each panel: sudo monolcd add st7565r (or splc792a, or ht162x,pdc-6x1), and reboot."
