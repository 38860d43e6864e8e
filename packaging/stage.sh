#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# stage.sh ROOT: lay out every installed file under ROOT. The package,
# "make install" and the virtual board all start from this. It compiles only the
# overlays; the modules and "monolcd show" are staged as source.
set -eu
umask 022

root=$(realpath -m "$1")
cd "$(dirname "$0")/.."
version=$(sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)

# put MODE FOLDER FILE...
put() {
	mode=$1 folder=$2
	shift 2
	# Rust coreutils' "install -D" cannot make every folder that GNU's can.
	mkdir -p "$root/$folder"
	install -m "$mode" -t "$root/$folder" "$@"
}

versioned() {
	sed "s/@VERSION@/$version/" "$1" >"$root/$2"
}

source=usr/src/monolcd-$version
put 644 "$source" Kbuild
find drivers tools/show -type f ! -name '*.mod.c' \
	\( -name '*.[ch]' -o -name Kbuild -o -name Makefile -o -name packages \) |
while read -r file; do
	put 644 "$source/$(dirname "$file")" "$file"
done
versioned packaging/dkms.conf "$source/dkms.conf"

put 644 usr/share/monolcd/overlays dts/README
for overlay in dts/*-overlay.dts; do
	# dtc mistakes a dormant fragment for a device without "reg", and would warn.
	dtc -@ -Wno-unit_address_vs_reg -I dts -O dtb "$overlay" \
		-o "$root/usr/share/monolcd/overlays/$(basename "$overlay" -overlay.dts).dtbo"
done
put 644 usr/share/monolcd/glass dts/glass/*.dtsi
put 644 usr/share/monolcd/other-boards dts/other-boards/*.dts Documentation/other-boards.md
put 644 usr/share/monolcd/examples examples/clock.c examples/show-address.service
put 755 usr/share/monolcd/examples examples/show-address examples/status.py \
	examples/clock examples/weather examples/playing examples/menu

# The default format is XRGB8888, so each dot becomes four equal bytes.
grep -x '[.#]*' packaging/picture.txt | sed 's/./&&&&/g' | tr -d '\n' |
	LC_ALL=C tr '.#' '\000\377' >"$root/usr/share/monolcd/picture.raw"

put 755 usr/bin tools/monolcd tools/ht162x-map
versioned tools/monolcd usr/bin/monolcd
put 644 usr/share/monolcd/tools/commands tools/commands/*
put 644 usr/share/monolcd/tools/lib tools/lib/*
put 644 usr/share/man/man1 tools/monolcd.1 tools/ht162x-map.1
mkdir -p "$root/usr/share/bash-completion/completions"
for name in monolcd ht162x-map; do
	install -m 644 tools/completion.bash "$root/usr/share/bash-completion/completions/$name"
done

put 644 usr/lib/udev/rules.d packaging/udev/*.rules
put 755 usr/lib/monolcd packaging/udev/[a-z]* packaging/setup packaging/initramfs-hook
versioned packaging/setup usr/lib/monolcd/setup
put 644 usr/lib/monolcd/setup.d packaging/setup.d/*.sh

put 755 usr/lib/monolcd packaging/status/monolcd-status
put 644 usr/share/monolcd packaging/status/*.sh
put 644 usr/lib/systemd/system packaging/status/*.service
put 644 usr/lib/systemd/system-preset packaging/status/*.preset
mkdir -p "$root/etc/monolcd"

# "zz" makes this run after the firmware's own hook has refilled the overlay folder.
# These are links because dpkg would keep a file in /etc after the package's removal.
for hooks in postinst.d header_postinst.d; do
	mkdir -p "$root/etc/kernel/$hooks"
	ln -sf /usr/lib/monolcd/setup "$root/etc/kernel/$hooks/zz-monolcd"
done
mkdir -p "$root/etc/initramfs/post-update.d"
ln -sf /usr/lib/monolcd/initramfs-hook "$root/etc/initramfs/post-update.d/00-monolcd"
