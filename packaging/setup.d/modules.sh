# SPDX-License-Identifier: GPL-2.0-only
#
# The kernel modules: build them with DKMS, and keep the initramfs up to date.

# A kernel can be released again under the same name, and modules built for the
# earlier release may then not load. This checksum tells the two apart.
headers_checksum() (
	cd "/lib/modules/$1/build" || exit
	set -- Makefile Module.symvers include/config/auto.conf
	{ cat "$@"; stat -L -c %Y "$@"; } 2>/dev/null | cksum
)

# The checksum is saved inside DKMS's folder for that build, and is deleted with it.
is_up_to_date() {
	dkms status "$PACKAGE" -k "$1" | grep -q ': installed' &&
		grep -qsxF "$(headers_checksum "$1")" /var/lib/dkms/"$PACKAGE/$1"/*/log/headers
}

# An initramfs that holds a copy of a module goes on loading that old copy.
update_initramfs() {
	image=/boot/initrd.img-$1
	[ -f "$image" ] && command -v update-initramfs >/dev/null || return 0
	{ lsinitramfs "$image" || lsinitrd "$image"; } 2>/dev/null |
		grep -qE '/(st7565r|splc792a|ht162x)\.ko' || return 0
	update-initramfs -u -k "$1" ||
		echo "monolcd: $image still has the old drivers; run: sudo update-initramfs -u -k $1"
}

build_modules() {
	echo "monolcd: building for $1"
	[ ! -d "/var/lib/dkms/$PACKAGE/$1" ] || dkms remove "$PACKAGE" -k "$1" >/dev/null
	if dkms install "$PACKAGE" -k "$1" >/dev/null; then
		for log in /var/lib/dkms/"$PACKAGE/$1"/*/log; do
			headers_checksum "$1" >"$log/headers"
			# Kbuild names each module that this kernel cannot support.
			grep -s 'monolcd: ' "$log/make.log" | sort -u
		done
	else
		echo "monolcd: skipping $1: the drivers do not build for it"
	fi
	update_initramfs "$1"
}

# install_modules KERNEL
install_modules() {
	if ! command -v dkms >/dev/null; then
		echo "monolcd: skipping $1: DKMS is not installed"
		return
	fi
	case $1 in
	[0-5].* | 6.0.*)
		echo "monolcd: skipping $1: Linux 6.1 or later is needed"
		return
		;;
	esac
	if [ -d "/lib/modules/$1/build" ]; then
		is_up_to_date "$1" || build_modules "$1"
	elif is_from_rpi_update "$1"; then
		echo "monolcd: skipping $1: a kernel from rpi-update has no header package"
	else
		echo "monolcd: skipping $1 until its headers are installed: $(headers_command "$1")"
	fi
}

warn_of_next_kernel() {
	! headers_stay_behind "$(uname -r)" ||
		echo "monolcd: so that later kernels get the drivers too, run: $(headers_command "$(uname -r)")"
}

remove_modules() {
	[ ! -d "/var/lib/dkms/$PACKAGE" ] || dkms remove "$PACKAGE" --all >/dev/null
}
