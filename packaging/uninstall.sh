#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# "make uninstall": remove what install.sh recorded, whichever version it was.
set -eu

manifest=/usr/lib/monolcd/manifest

if [ ! -f $manifest ]; then
	echo "Nothing here was installed by make install." >&2
	exit 0
fi
if [ "$(id -u)" != 0 ]; then
	echo "Run this as root: sudo make uninstall" >&2
	exit 1
fi

/usr/lib/monolcd/setup --remove
paths=$(cat $manifest)
rm $manifest
echo "$paths" | while read -r path; do
	if [ -d "$path" ]; then
		rmdir --ignore-fail-on-non-empty "$path"
	else
		rm -f "$path"
	fi
done
