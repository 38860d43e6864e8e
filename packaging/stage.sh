#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# stage.sh ROOT: lay out every installed file under ROOT. The package,
# "make install" and the virtual board all start from this.
set -eu
umask 022

root=$(realpath -m "$1")
cd "$(dirname "$0")/.."
version=$(sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)

# put MODE FOLDER FILE...
put() {
	mode=$1 folder=$2
	shift 2
	install -D -m "$mode" -t "$root/$folder" "$@"
}

versioned() {
	sed "s/@VERSION@/$version/" "$1" >"$root/$2"
}

source=usr/src/monolcd-$version
find Kbuild drivers -type f \( -name '*.[ch]' -o -name Kbuild \) ! -name '*.mod.c' |
while read -r file; do
	put 644 "$source/$(dirname "$file")" "$file"
done
versioned packaging/dkms.conf "$source/dkms.conf"

put 644 usr/share/monolcd/overlays dts/README
for overlay in dts/*-overlay.dts; do
	# dtc takes a dormant fragment for a device that lacks "reg".
	dtc -@ -Wno-unit_address_vs_reg -I dts -O dtb "$overlay" \
		-o "$root/usr/share/monolcd/overlays/$(basename "$overlay" -overlay.dts).dtbo"
done
put 644 usr/share/monolcd/glass dts/glass/*.dtsi
put 644 usr/share/monolcd/examples examples/clock.c examples/show-address.service
put 755 usr/share/monolcd/examples examples/show-address examples/status.py

# Four equal bytes a dot make a frame of XRGB8888, the default format.
grep -x '[.#]*' packaging/picture.txt | sed 's/./&&&&/g' | tr -d '\n' |
	LC_ALL=C tr '.#' '\000\377' >"$root/usr/share/monolcd/picture.raw"

put 755 usr/bin tools/monolcd tools/ht162x-map
versioned tools/monolcd usr/bin/monolcd
put 644 usr/share/monolcd/tools/commands tools/commands/*
put 644 usr/share/monolcd/tools/lib tools/lib/*
put 644 usr/share/man/man1 tools/monolcd.1 tools/ht162x-map.1
for name in monolcd ht162x-map; do
	install -D -m 644 tools/completion.bash "$root/usr/share/bash-completion/completions/$name"
done

put 644 usr/lib/modprobe.d packaging/modprobe.d/monolcd.conf
put 644 usr/lib/udev/rules.d packaging/udev/*.rules
put 755 usr/lib/monolcd packaging/udev/[a-z]* packaging/setup
versioned packaging/setup usr/lib/monolcd/setup

# "zz" runs after the firmware's own hook has refilled its overlay folder.
# A link, unlike a file in /etc, leaves when the package is removed.
for hooks in postinst.d header_postinst.d; do
	mkdir -p "$root/etc/kernel/$hooks"
	ln -sf /usr/lib/monolcd/setup "$root/etc/kernel/$hooks/zz-monolcd"
done
