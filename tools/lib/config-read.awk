# SPDX-License-Identifier: GPL-2.0-only
#
# Read config.txt as a Pi's firmware does, for config-list.awk and
# config-edit.awk. Variables: config and readme, the files' paths; model and
# serial, the board's.
#
# Line i of `lines`, counting through included files, has:
#   file, number, text, ending    where it is, and what it holds
#   section, state   the filter above it; on, off, or maybe if that cannot be judged
#   overlay          for dtoverlay=, its name
#   owner            for dtoverlay= and dtparam=, the line of its overlay
#   words, remark    its parameters, with spaces between; a comment after them

function trim(s) {
	sub(/^[ \t]+/, "", s)
	sub(/[ \t]+$/, "", s)
	return s
}

function name_of(word) {
	sub(/=.*/, "", word)
	return word
}

# Of parameters with the same key, the last wins.
function key_of(word) {
	return word ~ /^spi[0-9]-[0-9]/ ? "spi<n>-<m>" : name_of(word)
}

function takes(name, word) {
	return (name, key_of(word)) in described
}

function read_readme(    line, name, field, listing) {
	while ((getline line < readme) > 0) {
		split(substr(line, 9), field, " ")
		if (line ~ /^[^ ]/)
			listing = line ~ /^Params:/
		if (line ~ /^Name:/)
			ours[name = field[1]] = 1
		else if (listing && substr(line, 9, 1) ~ /[a-z]/)
			described[name, field[1]] = line
	}
}

# The model filters that this board passes
function model_filters(    m) {
	m = tolower(model)
	if (!sub(/^raspberry pi /, "", m))
		return ""
	if (m ~ /^zero 2/)
		return " pi0 pi0w pi02 "
	if (m ~ /^zero/)
		return m ~ /^zero w/ ? " pi0 pi0w " : " pi0 "
	if (sub(/^compute module 0/, "", m))
		return " pi0 pi02 cm0 "
	if (sub(/^compute module /, "", m)) {
		if (m !~ /^[3-9]/)
			return " pi1 cm1 "
		if (m ~ /^3 plus/)
			return " pi3 pi3+ cm3 cm3+ "
		return " pi" substr(m, 1, 1) " cm" substr(m, 1, m ~ /^4s/ ? 2 : 1) " "
	}
	if (m ~ /^[4-9]00/)
		return " pi" substr(m, 1, 1) " pi" substr(m, 1, 3) " "
	if (m ~ /^3 .*plus/)
		return " pi3 pi3+ "
	return m ~ /^[2-9]/ ? " pi" substr(m, 1, 1) " " : " pi1 "
}

# A filter replaces the last of its own type, and adds to the others.
function filter(name,    type, verdict) {
	type = tolower(name)
	if (type == "all") {
		split("", verdicts)
	} else if (type ~ /^(pi|cm)[0-9]/) {
		verdict = !filters ? "maybe" : index(filters, " " type " ") ? "on" : "off"
		type = "model"
	} else if (type ~ /^0x/) {
		verdict = !serial ? "maybe" : serial ~ (substr(type, 3) "$") ? "on" : "off"
		type = "serial"
	} else {
		verdict = type == "none" ? "off" : type ~ /^hdmi:/ ? "on" : "maybe"
		sub(/[=:].*/, "", type)
	}
	if (verdict) {
		verdicts[type] = verdict
		headings[type] = "[" name "]"
	}

	now = "on"
	heading = verdict ? "[" name "]" : ""
	for (type in verdicts) {
		if (verdicts[type] != "on" && now != "off") {
			now = verdicts[type]
			heading = headings[type]
		}
	}
}

function read_parameters(i, line,    is_overlay) {
	is_overlay = line ~ /^[a-z_]*overlay/
	sub(/^[^=]*=/, "", line)
	untidy[i] = line ~ /[ \t#]/
	if (match(line, /#/)) {
		remark[i] = substr(line, RSTART)
		line = substr(line, 1, RSTART - 1)
	}
	gsub(/[ \t|]/, "", line)
	if (is_overlay) {
		match(line, /^[^,:]*/)
		overlay[i] = substr(line, 1, RLENGTH)
		line = substr(line, RLENGTH + 2)
		owner[i] = i
		if (state[i] == "on" || state[i] == "maybe")
			scope = i
	} else if (state[i] != "off") {
		owner[i] = scope
	}
	gsub(/,/, " ", line)
	words[i] = line
}

function read_file(path,    line, count, i, status) {
	if (was_read[path]++)
		return
	while ((status = (getline line < path)) > 0) {
		i = ++lines
		ending[i] = sub(/\r$/, "", line) ? "\r\n" : "\n"
		file[i] = path
		number[i] = ++count
		text[i] = line
		state[i] = now
		section[i] = heading
		if (count == 1 && substr(line, 1, 3) == "\357\273\277")
			line = substr(line, 4)
		line = trim(line)
		if (line ~ /^#[# \t]*dtoverlay=/) {
			state[i] = "comment"
			sub(/^[# \t]*/, "", line)
		}

		if (line ~ /^\[.*\]/)
			filter(substr(line, 2, index(line, "]") - 2))
		else if (line ~ /^(dt|device_tree_)(overlay|param)[ \t]*=/)
			read_parameters(i, line)
		else if (now != "off" && sub(/^include[ \t]+/, "", line))
			read_file(folder line)
	}
	close(path)
	# The firmware passes over a missing include. Half a file must not be saved.
	if (status < 0 && (count || path == config))
		exit 1
}

# Is dtparam line i in force exactly where its overlay is?
function goes_with(i) {
	return file[i] == file[owner[i]] && section[i] == section[owner[i]]
}

BEGIN {
	LIMIT = 98
	now = "on"
	filters = model_filters()
	folder = config
	sub(/[^\/]*$/, "", folder)
	read_readme()
	read_file(config)
}
