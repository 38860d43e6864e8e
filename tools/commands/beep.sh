# SPDX-License-Identifier: GPL-2.0-only
#
# monolcd beep: sound the buzzer for a time, and never leave it sounding.

help_beep() {
	cat <<-EOF
	Usage: monolcd beep [SECONDS]

	Sound the buzzer of each segment display, for 0.2 seconds by default.
	EOF
}

# Sets $tones to the "tone" file of each chip that has pins for a buzzer.
find_buzzers() {
	local tone
	tones=
	for tone in /sys/bus/platform/drivers/ht162x/*/tone; do
		[ -e "$tone" ] && ! grep -qs fm190 "${tone%/*}/of_node/compatible" &&
			tones="$tones $tone"
	done
	[ -n "$tones" ] || die "there is no buzzer; it needs a working HT1621, HT1622 or FCD1622"
}

silence() {
	local tone
	for tone in $tones; do
		try "$tone" 0
	done
	[ -z "$sleeper" ] || kill -s KILL "$sleeper" 2>/dev/null
}

# The buzzer would sound until the next boot, so catch every signal that ends or stops us.
silence_on_any_signal() {
	local signal=0
	tidy_on_exit
	later silence
	while [ $((signal += 1)) -le 64 ]; do
		# shellcheck disable=SC2064 # each trap names its own signal
		trap "end; trap - EXIT $signal; kill -$signal $$; exit 1" $signal 2>/dev/null
	done
	trap - CHLD CONT URG WINCH
}

run_beep() {
	local tone seconds="${1:-0.2}"
	case $seconds in
	. | *[!0-9.]* | *.*.*) misuse "beep needs a number of seconds, such as 0.5, not '$seconds'" ;;
	esac
	find_buzzers

	sleeper=
	silence_on_any_signal
	for tone in $tones; do
		switch_attribute "$tone" 1 || exit 1
	done
	# A trap would wait for a command in the foreground to end.
	sleep "$seconds" &
	sleeper=$!
	wait $sleeper
	sleeper=
	for tone in $tones; do
		switch_attribute "$tone" 0 || exit 1
	done
	undo=
}
