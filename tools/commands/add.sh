# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# monolcd add: put an overlay's line in config.txt. config-add.awk decides how.

load lib/config lib/config-save

help() {
	cat <<-EOF
	Usage: sudo monolcd add OVERLAY[,PARAMETER...]

	Put dtoverlay=OVERLAY,... in config.txt, where this board obeys it, and keep a
	backup. A line for the same chip select, address or pins is replaced.

	  sudo monolcd add st7565r                 a pixel panel
	  sudo monolcd add st7565r,dogm128,rotate=180
	  sudo monolcd add splc792a                a character LCD
	  sudo monolcd add ht162x,pdc-6x1          a segment glass

	/usr/share/monolcd/overlays/README has every parameter. OVERLAY may also be one
	of the firmware's, such as spi1-1cs for a bus.
	EOF
}

on_add() {
	on_config add wish="$wish" overlays="$overlays" weak_bus="$WEAK_BUS" "$@"
}

main() {
	wish=$1
	[ -n "$wish" ] || misuse "add needs an overlay: st7565r, splc792a or ht162x"
	tidy_on_exit
	! is_root || lock_config
	read_config
	plan_config on_add
	is_root || die "add needs root: sudo monolcd add $wish"
	[ -n "$config" ] || refusal='there is no config.txt in /boot/firmware or /boot; is the boot partition mounted?'

	if ! save_config; then
		say 'These are the lines for config.txt:' >&2
		printf %s "$lines"
		check_refusal
	elif [ -n "$edits" ]; then
		say "Next: sudo reboot, and then: monolcd"
	else
		say "config.txt has this already, and is unchanged:" "${lines%"$NEWLINE"}" \
			"If it is newer than the last boot: sudo reboot"
	fi
}
