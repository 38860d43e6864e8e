#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# install-destdir.sh ROOT: "make install DESTDIR=ROOT", for an image builder. It lays
# out the files and a built "monolcd show" under ROOT, and changes nothing elsewhere.
set -eu
umask 022

root=$1
here=$(dirname "$0")
source=$here/../tools/show

# The options of the make that runs this script are not meant for the one that it
# starts. CC, CFLAGS and the like still reach it, through the environment.
unset MAKEFLAGS MFLAGS MAKELEVEL

fail() {
	echo "$1" >&2
	exit 1
}

command -v dtc >/dev/null || fail "dtc is missing; Debian's package is device-tree-compiler."
"$here/stage.sh" "$root"
# Versions before 1.4 installed this file.
rm -f "$root/usr/lib/modprobe.d/monolcd.conf"
[ -z "${NO_SHOW-}" ] || exit 0

# The result of "make tools" is used unless this command names its own compiler or flags.
program=$source/monolcd-show
if [ -n "${CC-}${CPPFLAGS-}${CFLAGS-}${LDFLAGS-}${PKG_CONFIG-}" ] || [ ! -f "$program" ]; then
	objects=$(mktemp -d)
	trap 'rm -rf "$objects"' EXIT
	trap 'exit 1' HUP INT TERM
	program=$objects/monolcd-show
	make --no-print-directory -j "$(nproc)" -C "$source" O="$objects" ||
		fail "monolcd show could not be built. To stage the rest without it, add NO_SHOW=1."
elif [ -n "$(find "$source" -name '*.[ch]' -newer "$program")" ]; then
	fail "tools/show/monolcd-show is older than its source. Run 'make tools' again."
fi
install -m 755 "$program" "$root/usr/lib/monolcd/monolcd-show"
