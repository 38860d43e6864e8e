# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# monolcd tune: find a panel's settings by asking what a person sees.

load lib/tree lib/config lib/config-save lib/keys lib/cells lib/tune-voltage lib/tune-st7565r lib/tune-splc792a

help() {
	cat <<-EOF
	Usage: sudo monolcd tune [PANEL]

	Get a dark, faint, mirrored or shifted panel right. It asks what you see, and
	one key answers each question. It ends by printing the lines for config.txt,
	and offers to put them there, keeping a backup.

	No setting passes the chip's rating. Ctrl-C or q puts everything back.

	A segment glass has nothing to tune: its contrast is a trimmer on the module,
	and 'monolcd map' finds its digits.
	EOF
}

say_restored() {
	tell '' "$name has the settings that it had before."
}

tune_panel() {
	[ -d "$debug" ] ||
		die "$debug is missing: run 'sudo mount -t debugfs none $DEBUGFS', or reboot if monolcd was just upgraded"
	tell "Tuning $name, the $kind. One key answers each question, and q stops."
	needs_reboot='' undo_before=$undo
	tree_parameters
	later say_restored
	"tune_$driver"

	plan_change "$changed" "$found"
	tell '' "These lines for config.txt take the place of the panel's own:" ''
	printf %s "$lines"
	key=n
	[ -z "$config" ] || ask 'y n' "Put them in $config, keeping a backup?"
	undo=$undo_before

	if [ "$key" = y ]; then
		lock_config
		plan_change "$changed" "$found"
		save_config >&2 || refusal="$refusal${NEWLINE}The new settings last only until a reboot."
		check_refusal
		[ -n "$needs_reboot" ] || tell 'The panel is right, and stays so after a reboot.'
	elif [ -n "$config" ]; then
		tell "$config is unchanged, so the new settings last only until a reboot."
	else
		tell '' 'There is no config.txt in /boot/firmware or /boot, so they last only until a reboot.'
	fi
	[ -z "$needs_reboot" ] || tell "The panel's size is new, which needs those lines and then: sudo reboot"
}

main() {
	is_root || die "tune needs root: sudo monolcd tune${1:+ $1}"
	if [ "$1" = ht162x ] || [ -e "/sys/bus/platform/drivers/ht162x/${1##*/}/ram" ]; then
		die "a segment glass has nothing to tune: its contrast is a trimmer, and 'monolcd map' finds its digits"
	fi
	choose_panels "$1" st7565r splc792a
	begin
	need_room
	use_keys
	for panel in $chosen; do
		use_panel "$panel"
		if [ "$panel" != "$chosen" ]; then
			ask 'y n' "Tune $name, the $kind?"
			[ "$key" = y ] || continue
		fi
		tune_panel
	done
}
