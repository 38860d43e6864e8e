# SPDX-License-Identifier: GPL-2.0-only
#
# monolcd off: turn the panels and their backlights off.

help_off() {
	cat <<-EOF
	Usage: monolcd off [PANEL]

	Turn PANEL, or every panel, off with its backlight. Programs can go on writing
	to it, and 'monolcd on' brings it back with the latest content.
	EOF
}

run_off() {
	switch_panels off "$1"
}
