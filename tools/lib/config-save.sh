# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# Saving in the boot partition. Every file and its backup is drafted beside its
# place and checked, and only then do any take their places. So a full disk
# changes nothing, and a power cut leaves each file old or new.

DRAFT=.monolcd-new
BACKUP=.monolcd-bak

take_planned() {
	case $1 in
	error) die "$2" ;;
	refusal) refusal=${refusal:-$2} ;;
	line) lines=$lines$2$NEWLINE ;;
	say) changes=$changes$2$NEWLINE ;;
	file) edits=$edits$2$FIELD$3$NEWLINE ;;
	esac
}

# plan_config PLANNER: after read_config(). PLANNER is a function that passes its
# arguments on to on_config(). Sets $lines to what a person would write, $edits
# and $changes to what saving does, and $refusal to why it must not.
plan_config() {
	planner=$1 lines='' edits='' changes='' refusal=$flaw
	source=$config
	{ [ -z "$flaw" ] && [ -r "$config" ]; } || source='' matches=''
	records=$($planner config="$source") || die "cannot work out the lines for config.txt"
	for_records "$records" take_planned
}

on_change() {
	on_config change overlay="$driver" entries="$matches" running="$parameters" \
		drop="$dropped" set="$added" next_overlay="$next_overlay" "$@"
}

# plan_change NAMES WORDS [OVERLAY]: after tree_parameters(), plan to take those
# parameters from the panel's entry, to add these, and to have OVERLAY follow.
plan_change() {
	dropped=$1 added=$2 next_overlay=${3-}
	read_config
	find_panels_entry
	tree_line
	plan_config on_change
}

# Keep another monolcd from saving, from before the file is read.
lock_config() {
	if find_config && have flock; then
		exec 9<"${config%/*}"
		flock 9
	fi
}

check_refusal() {
	[ -z "$refusal" ] || die "nothing is saved, as $refusal"
}

forget_draft() {
	rm -f "$1$DRAFT" "$1$BACKUP$DRAFT"
}

forget_drafts() {
	for_records "$drafts" forget_draft
	drafts=
}

cannot_write() {
	refusal="$1 cannot be written; is its disk full or read-only?"
	false
}

# draft PATH SIZE COMMAND...: the command prints the new file, of SIZE bytes.
draft() {
	target=$(readlink -f "$1") || cannot_write "$1" || return
	drafts=${drafts-}$target$NEWLINE bytes=$2
	later forget_drafts
	shift 2
	write_drafts "$@" 2>/dev/null || cannot_write "$target"
}

write_drafts() {
	if [ -e "$target" ]; then
		cp -p "$target" "$target$BACKUP$DRAFT" && cmp -s "$target" "$target$BACKUP$DRAFT" &&
			cp -p "$target" "$target$DRAFT" || return
	fi
	"$@" | cat >"$target$DRAFT" && [ "$(stat -c %s "$target$DRAFT")" = "$bytes" ] &&
		"$@" | cmp -s - "$target$DRAFT"
}

# The writer copies what it does not edit, so it must have read every byte right.
draft_edit() {
	if [ -n "$refusal" ]; then
		:
	elif $planner print_old="$2" | cmp -s - "$2"; then
		draft "$2" "$1" "$planner" print_new="$2"
	else
		refusal="$2 has just changed, or holds bytes that this awk cannot copy"
	fi
}

install_draft() {
	cmp -s "$1" "$1$DRAFT" && return
	backup=
	if [ -e "$1" ]; then
		backup=$1$BACKUP copies=1
		while [ -e "$backup" ] || [ -L "$backup" ]; do
			copies=$((copies + 1))
			backup=$1$BACKUP$copies
		done
		mv "$1$BACKUP$DRAFT" "$backup" || die "cannot make $backup, so $1 is unchanged"
	fi
	mv "$1$DRAFT" "$1" || die "cannot replace $1, which is unchanged"
	say "Wrote $1${backup:+; the old one is $backup}."
}

# Save the plan, and any drafts. Fails with $refusal set, and nothing changed.
save_config() {
	for_records "$edits" draft_edit
	[ -z "$refusal" ] || return
	if [ -n "${drafts-}" ]; then
		sync
		for_records "$drafts" install_draft
		finish forget_drafts
		sync
	fi
	printf %s "$changes"
	exec 9<&-
}
