# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # monolcd-status sets $folder
#
# The part of monolcd-status that runs status.sh. A script never writes to a panel's
# stream itself, and is never waited for without a limit. So whatever it does, the
# panel gets a new screen or a message.

STOCK_SCRIPT=/usr/share/monolcd/status.sh
OWN_SCRIPT=/etc/monolcd/status.sh
# For one run of a script: seconds, and bytes of output
TIME_LIMIT=10
OUTPUT_LIMIT=65536

# The processes of the update in progress
run='' reader='' sleeper=''

# choose_kind DRIVER: set $kind to the argument of status.sh. Fail if there is no panel.
choose_kind() {
	local size width height
	case $1 in
	splc792a) kind=characters; set -- /sys/bus/i2c/drivers/splc792a/*/refresh ;;
	ht162x) kind=digits; set -- /sys/bus/platform/drivers/ht162x/*/refresh ;;
	*)
		kind=pixels
		set -- /sys/bus/spi/drivers/st7565r/spi*/graphics/fb*/virtual_size
		for size; do
			IFS=, read -r width height <"$size" || continue
			[ "$height" -ge 60 ] || kind='strip'
			[ "$width" -ge 105 ] || kind=characters
		done 2>/dev/null
		;;
	esac
	[ -e "$1" ]
}

# draw DRIVER SCREEN: all at once, so that a slow script causes no flicker
draw() {
	printf '\f%s\n' "$2" 1<>"$folder/$1"
}

# nap SECONDS: unlike a plain sleep, this lets a trap run at once.
nap() {
	[ "$1" -gt 0 ] || return 0
	sleep "$1" &
	sleeper=$!
	wait $sleeper
	sleeper=
}

is_running() {
	kill -0 "$1" 2>/dev/null
}

# kill_run PID: kill it, its children and its session. A process group would miss the
# commands that the script runs under its own "timeout".
kill_run() {
	local leader="$1" file stat
	kill -s KILL -- "-$leader"
	for file in /proc/[0-9]*/stat; do
		read -r stat <"$file" || continue
		# shellcheck disable=SC2086 # the state, parent, process group and session
		set -- ${stat##*) }
		case $leader in "$2" | "$4") kill -s KILL "${stat%% *}" ;; esac
	done
	kill -s KILL "$leader"
} 2>/dev/null

stop_update() {
	[ -z "$run" ] || kill_run "$run"
	# shellcheck disable=SC2086 # either may be empty
	kill -s KILL $reader $sleeper 2>/dev/null
	run='' reader='' sleeper=''
}

# The stock script is known, so the drivers can share its readings and its shell.
draw_stock() {
	local driver
	# shellcheck source=/dev/null
	. /usr/share/monolcd/readings.sh
	# shellcheck disable=SC2034 # for readings.sh
	MONOLCD_HAS_READINGS=yes
	for driver in $PANELS; do
		choose_kind "$driver" || continue
		# shellcheck source=/dev/null
		draw "$driver" "$(set -- "$kind"; . $STOCK_SCRIPT 2>&1)"
	done
}

# Update every driver's panels, and wait until the next update is due.
update_stock() {
	local driver waited=$((INTERVAL < TIME_LIMIT ? INTERVAL : TIME_LIMIT))
	draw_stock &
	run=$!
	nap $waited
	while is_running $run && [ $waited -lt $TIME_LIMIT ]; do
		nap 1
		waited=$((waited + 1))
	done
	if is_running $run; then
		stop_update
		for driver in $PANELS; do
			draw "$driver" 'status.sh hangs'
		done
	fi
	run=
	# This lets the shell forget the jobs that have ended.
	jobs >/dev/null
	nap $((INTERVAL - waited))
}

# draw_output DRIVER: what the script has printed so far
draw_output() {
	draw "$1" "$(cat "$folder/$1.screen")"
}

# read_output DRIVER: collect the script's output until it ends, and draw it. dd copies
# single bytes, so the file is up to date even if the output never ends.
read_output() {
	local copied
	LC_ALL=C dd bs=1 count=$OUTPUT_LIMIT >"$folder/$1.screen" 2>"$folder/$1.count"
	read -r copied _ <"$folder/$1.count"
	if [ "$copied" = $OUTPUT_LIMIT+0 ]; then
		draw "$1" 'status.sh prints
too much'
		kill_run "$run"
	else
		draw_output "$1"
	fi
}

# abandon_output DRIVER: a process may still have these files open, so use new ones.
abandon_output() {
	kill -s KILL "$reader" 2>/dev/null
	rm -f "$folder/$1".*
}

# kill_writers FIFO: give its jobs time to end, but do not let them pile up for ever.
kill_writers() {
	local process
	sleep $TIME_LIMIT
	for process in /proc/[0-9]*; do
		if [ "$process/fd/1" -ef "$1" ] || [ "$process/fd/2" -ef "$1" ]; then
			kill -s KILL "${process#/proc/}"
		fi
	done
	rm -f "$1"
}

# update_own DRIVER: run the user's script, and wait until the next update is due. Its
# errors go to the panel too, because in the journal they would be repeated for ever.
update_own() {
	local output="$folder/$1.output" waited=0
	[ -p "$output" ] || mkfifo "$output" || exit 1
	setsid sh $OWN_SCRIPT "$kind" >"$output" 2>&1 &
	run=$!
	read_output "$1" <"$output" &
	reader=$!

	while nap 1 && is_running "$run"; do
		waited=$((waited + 1))
		[ $waited -ge $TIME_LIMIT ] || continue
		abandon_output "$1"
		stop_update
		draw "$1" 'status.sh hangs'
		nap "$INTERVAL"
		return
	done

	# The script has ended. A job that it left may still have its output open.
	! is_running "$reader" || draw_output "$1"
	nap $((INTERVAL - 1))
	if is_running "$reader"; then
		mv "$output" "$folder/old.$run"
		abandon_output "$1"
		kill_writers "$folder/old.$run" &
	fi
	run='' reader=''
}

# feed_own DRIVER: each driver has its own, so that a slow screen delays no other.
feed_own() {
	trap 'abandon_output "$1"; stop_update; exit' TERM
	while is_running $$; do
		if [ -e $OWN_SCRIPT ] && choose_kind "$1"; then
			update_own "$1"
		else
			nap "$INTERVAL"
		fi
		jobs >/dev/null
	done
} 2>/dev/null
