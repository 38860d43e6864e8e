# SPDX-License-Identifier: GPL-2.0-only
#
# monolcd on: turn the panels and their backlights on again.

help_on() {
	cat <<-EOF
	Usage: monolcd on [PANEL]

	Turn PANEL, or every panel, on again after 'monolcd off', with its backlight
	and its latest content.
	EOF
}

run_on() {
	switch_panels on "$1"
}
