# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # status.sh uses these variables
#
# The readings for status.sh, and two functions that lay them out. A variable is empty
# if the machine lacks that reading. This runs every few seconds, even on a Pi Zero,
# so it starts as few programs as it can.

export LC_ALL=C

# For its stock screen, the service takes the readings once for all the panels.
[ -z "${MONOLCD_HAS_READINGS-}" ] || return 0

# cut_text TEXT COLUMNS: set $cut to as much of the text as fits, and $cut_width to its
# columns. The shell counts only bytes, so awk is started for text that is not ASCII.
cut_text() {
	case $1 in
	*[!\ -~]*) ;;
	*)
		cut=$1
		while [ ${#cut} -gt "$2" ]; do cut=${cut%?}; done
		cut_width=${#cut}
		return
		;;
	esac
	# In UTF-8: accents and joiners have no width, and East Asian letters and emoji have two.
	cut=$(LC_ALL=C awk 'BEGIN {
		for (rest = ARGV[1]; rest != ""; rest = substr(rest, bytes + 1)) {
			bytes = match(rest, "^[\302-\364][\200-\277]+") ? RLENGTH : 1
			columns = 1
			if (rest ~ "^([\314\315]|\342\200[\213-\217]|\357\270[\200-\217])" && bytes > 1)
				columns = 0
			if (rest ~ "^([\343-\355]|\357\274|\360[\237-\277])" && bytes > 2)
				columns = 2
			if (width + columns > ARGV[2] + 0)
				break
			width += columns
			text = text substr(rest, 1, bytes)
		}
		print width + 0 ":" text
	}' "$1" "$2")
	cut_width=${cut%%:*} cut=${cut#*:}
}

# row WIDTH LEFT RIGHT: print one text at each end of a row, or nothing if both are empty.
row() {
	local cut cut_width
	[ -n "${2-}${3-}" ] || return 0
	cut_text "${2-}${3-}" 9999
	padding=$(($1 - cut_width))
	printf "%s%$((padding > 1 ? padding : 1))s%s\n" "${2-}" "" "${3-}"
}

# bar LABEL PERCENT: print a bar in a row of 21 columns, or nothing if PERCENT is empty.
bar() {
	local cut cut_width whole percent="${2-}"
	[ -n "$percent" ] || return 0
	# Commands print a percentage with spaces before it, or with its sign.
	percent=${percent#"${percent%%[! ]*}"}
	percent=${percent%%[% ]*}
	case ${percent#[-+]} in
	'' | [.,] | *[!0-9.,]* | *[.,]*[.,]*) echo "$1: '$2' is not a number" >&2; return 1 ;;
	esac
	whole=${percent%[.,]*}
	case $whole in '' | [-+]) whole=0 ;; esac
	# There are four columns for the number.
	while [ ${#percent} -gt 4 ] && [ "$percent" != "${percent%[.,]*}" ]; do
		percent=${percent%?}
	done

	cut_text "$1" 6
	[ "$cut" = "$1" ] || cut_text "$1" 5
	printf "%s%$((6 - cut_width))s" "$cut" ''
	for step in 5 15 25 35 45 55 65 75 85 95; do
		if [ "$whole" -ge $step ]; then printf ■; else printf ·; fi
	done
	printf '%4s%%\n' "${percent%[.,]}"
}

has_link() {
	local state=
	read -r state <"/sys/class/net/$1/operstate"
	case $state in *down* | dormant) false ;; esac
}

# Set $uplink to the interface of the best default route. Those routes are listed first.
find_uplink() {
	local name destination mask IFS=' 	'
	uplink=-
	while read -r name destination _ _ _ _ _ mask _; do
		case $destination/$mask in
		00000000/00000000) [ "$name" != '*' ] && has_link "$name" && uplink=$name && break ;;
		Destination/* | 00000000/*) ;;
		*) break ;;
		esac
	done </proc/net/route
}

# The shell reads a file one byte at a time, so the routes are read only if they matter.
is_uplink() {
	[ -n "$uplink" ] || find_uplink
	[ "$1" = "$uplink" ]
}

# consider_address NUMBER INTERFACE FAMILY ADDRESS...: take it if it is the best so far.
consider_address() {
	local rank=1
	[ "$3" != inet ] || rank=2
	[ $rank -ge "$best" ] || return 0
	case $2 in
	docker* | podman* | br-* | virbr* | lxcbr* | lxdbr* | cni*) is_uplink "$2" || return 0 ;;
	esac
	if [ $rank = "$best" ]; then
		[ "$2" != "$chosen" ] && is_uplink "$2" || return 0
	fi
	! has_link "$2" || best=$rank chosen=$2 address=${4%/*}
}

# IPv4 is preferred to IPv6, and then the interface that has the default route. An
# interface with no link is left out, and so is the bridge of a container or a VM.
read_address() {
	local line best=0 chosen='' uplink='' IFS='
'
	address=
	for line in $(ip -o address show scope global); do
		IFS=' '
		# shellcheck disable=SC2086 # a word for each field
		consider_address $line
	done
}

read_temperature() {
	read -r millidegrees </sys/class/thermal/thermal_zone0/temp &&
		temperature=$(((millidegrees + (millidegrees < 0 ? -500 : 500)) / 1000))°C
}

# The percentage that is in use. Caches that the kernel can free do not count.
read_memory() {
	while read -r name kib _; do
		case $name in
		MemTotal:) total=$kib ;;
		MemAvailable:) memory=$((((total - kib) * 100 + total / 2) / total)); break ;;
		esac
	done </proc/meminfo
}

# The percentage of the root file system that is in use
read_disk() {
	usage=$(df -P /)
	case $usage in
	*[0-9]%*) usage=${usage%\%*} disk=${usage##* } ;;
	esac
}

read_uptime() {
	IFS=. read -r seconds _ </proc/uptime || return
	days=$((seconds / 86400)) hours=$((seconds / 3600 % 24)) minutes=$((seconds / 60 % 60))
	if [ $days -ge 100 ]; then
		uptime=${days}d
	elif [ $days -gt 0 ]; then
		uptime="${days}d ${hours}h"
	elif [ $hours -gt 0 ]; then
		uptime="${hours}h ${minutes}m"
	else
		uptime=${minutes}m
	fi
}

host='' address='' temperature='' load='' memory='' disk='' uptime=''
{
	IFS=. read -r host _ </proc/sys/kernel/hostname
	read -r load _ </proc/loadavg
	read_address
	read_temperature
	read_memory
	read_disk
	read_uptime
} 2>/dev/null
