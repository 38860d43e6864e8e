# SPDX-License-Identifier: GPL-2.0-only
# Bash completion for monolcd and ht162x-map
# shellcheck shell=bash

# _monolcd_parameters COMMAND WORD: print WORD with each parameter after its last comma.
_monolcd_parameters() {
	local folder
	folder=$(dirname "$(readlink -f "$(command -v "$1")")")
	[[ $2 != *,* ]] || cat "$folder"/{,../share/monolcd/tools/}lib/parameters 2>/dev/null |
		awk -v overlay="${2%%,*}" -v start="${2%,*}," '
			$1 == overlay { print start $2 ($3 ~ /number|text|address|pin/ ? "=" : "") }'
}

_monolcd() {
	local command=${COMP_WORDS[1]} place=$COMP_CWORD words=--help drivers driver path

	if [[ $1 = *ht162x-map ]]; then
		command=map place=$((place + 1))
	fi
	case $place:$command in
	1:*) words='status add show off on beep test tune map report --help --version' ;;
	2:add) words+=" st7565r splc792a ht162x $(_monolcd_parameters "$1" "$2")" ;;
	*:show)
		case ${COMP_WORDS[COMP_CWORD - 1]} in
		--on) words='' drivers='st7565r splc792a ht162x' ;;
		--align) words='left center right' ;;
		--preview) words='128x64 132x32 16x2 888.8.8.8' ;;
		--page | --size | --for | --big) words= ;;
		--picture | --font | --save)
			compopt -o filenames 2>/dev/null
			mapfile -t COMPREPLY < <(compgen -f -- "$2")
			return
			;;
		*)
			words+=' --on --wait --page --for --clear --layout --big --align'
			words+=' --picture --stdin --font --size --preview --save'
			;;
		esac
		;;
	2:test | 2:off | 2:on) drivers='st7565r splc792a ht162x' ;;
	2:tune) drivers='st7565r splc792a' ;;
	2:map) drivers=ht162x ;;
	2:*) ;;
	*) words= ;;
	esac
	for driver in ${drivers-}; do
		for path in /sys/bus/*/drivers/"$driver"/*/refresh; do
			[[ -e $path ]] || continue
			path=${path%/*}
			words+=" ${path##*/}"
		done
	done
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
	[[ ${COMPREPLY[0]-} != *,* ]] || compopt -o nospace 2>/dev/null
}

complete -F _monolcd monolcd ht162x-map
