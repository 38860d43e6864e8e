# SPDX-License-Identifier: GPL-2.0-only
#
# Editing config.txt. This runs after config-read.awk, and calls the plan() of
# config-add.awk or config-change.awk. It writes no file itself, because busybox's awk
# does not report write errors.
#
# With `print_new` or `print_old` in the environment, print that file's text.
# Otherwise print the records that plan_config() takes.

function refuse(reason) {
	if (refusal == "")
		refusal = reason
}

function advise(sentence) {
	advice = advice "say" field(sentence) "\n"
}

function join_lines(a, b) {
	return a (a != "" && b != "" ? "\n" : "") b
}

# The lines for an overlay, split at the firmware's limit. A parameter that the board
# also has, such as watchdog, stays on the first line, where it clearly is ours.
function entry_lines(name, list,    count, word, n, line, result) {
	count = split(in_order(name, list), word, ",")
	line = "dtoverlay=" name
	for (n = 1; n <= count; n++) {
		if (length(line "," word[n]) <= LIMIT) {
			line = line "," word[n]
		} else {
			result = result line "\n"
			line = "dtparam=" word[n]
		}
		if (length(line) > LIMIT)
			refuse("its " name_of(word[n]) " is too long for the firmware's lines of " LIMIT " characters")
	}
	return result line
}

function in_order(name, list,    first) {
	first = length("dtoverlay=" name "," list) > LIMIT ? board_words(list) : ""
	return join(first, without(list, keys_of(first)))
}

function touch(path) {
	edited[path] = 1
	if (path in locked)
		refuse(path " says that it is not for editing")
}

# Replace line i. A comment at its end is kept, on a line of its own.
function replace(i, new) {
	touch(file[i])
	instead[file[i], number[i]] = join_lines(remark[i], new)
}

function insert(path, n, new) {
	touch(path)
	below[path, n] = join_lines(below[path, n], new)
}

function append(new,    path) {
	path = config in locked && user_file != "" ? user_file : config
	insert(path, size[path], join_lines(heading != "" ? "[all]" : "", new))
	heading = ""
}

# Line i is a dtparam line below entry e. Return the words that it keeps after dropping
# those that `keys` names. If `whole` is set, drop all of that overlay's parameters.
# A parameter that the board also has may be meant for the board, so it is always kept.
function thinned(e, i, reach, keys, whole,    count, word, n, kept, named) {
	count = split(words[i], word, ",")
	for (n = 1; n <= count; n++) {
		named = listed(key_of(word[n]), keys)
		if (reach == "off" || !takes(overlay[e], word[n]) || board_takes(word[n]) ||
		    !(named || (whole && reach == "on")))
			kept = join(kept, word[n])
		else if (reach == "maybe")
			refuse("there is no telling whether the " word[n] " on " where(i) " applies to this board")
	}
	return kept
}

# Call thinned() for each dtparam line below entry e, and return the words that stay in
# force. The lines are edited only if `apply` is set.
function thin_scope(e, keys, whole, apply,    count, member, reach, n, i, kept, left) {
	count = scope(e, member, reach)
	for (n = 1; n <= count; n++) {
		i = member[n]
		kept = thinned(e, i, reach[n], keys, whole)
		if (reach[n] == "on")
			left = join(left, kept)
		if (kept == words[i] || !apply)
			continue
		if (kept != "" && words[i] != heard[i])
			refuse(where(i) " is longer than the firmware's " LIMIT " characters")
		replace(i, kept == "" ? "" : "dtparam=" kept)
	}
	return left
}

function same_words(a, b,    count, word, n) {
	count = split(a, word, ",")
	for (n = 1; n <= count; n++)
		if (!listed(word[n], b))
			return 0
	return count == split(b, word, ",")
}

# Give entry e's line these parameters, and drop `keys` from the dtparam lines below it.
# An entry that already has this effect is left unchanged.
function rewrite(e, list, keys, whole,    name, left, count, word, n, result) {
	name = overlay[e]
	list = in_order(name, list)
	left = taken(name, thin_scope(e, keys, whole, 0))
	count = split(left, word, ",")
	for (n = 1; n <= count; n++)
		if (listed(key_of(word[n]), keys) &&
		    to_number(value_of(word[n])) != to_number(setting("", list, name_of(word[n]))))
			refuse("a dtparam=" word[n] " below " where(e) " would override it")
	result = merge(list, left)
	if (!untidy[e] && words[e] == heard[e] &&
	    (whole ? result == effective(e) : same_words(result, effective(e))))
		return
	replace(e, entry_lines(name, list))
	thin_scope(e, keys, whole, 1)
}

# Start new lines after an LF, because the firmware may not accept a lone CR.
function emit(out, new, end) {
	if (new == "")
		return out
	if (out != "" && substr(out, length(out)) != "\n")
		out = out (substr(out, length(out)) == "\r" ? "\n" : end)
	gsub(/\n/, end, new)
	return out new end
}

function render(path, with_edits,    n, end, out) {
	end = ending[path, 1] == "\r\n" ? "\r\n" : "\n"
	for (n = 0; n <= size[path]; n++) {
		if (with_edits && (path, n) in instead)
			out = emit(n == 1 && index(raw[path, n], BOM) == 1 ? BOM : out, instead[path, n], end)
		else
			out = out raw[path, n] ending[path, n]
		if (with_edits && (path, n) in below)
			out = emit(out, below[path, n], end)
	}
	return out
}

function print_lines(type, start, new,    count, line, n) {
	count = split(new, line, "\n")
	for (n = 1; n <= count; n++)
		print type field(start line[n])
}

function print_edits(path,    n) {
	print "file" field(length(render(path, 1))) field(path)
	print "say" field("In " path ":")
	for (n = 0; n <= size[path]; n++) {
		if ((path, n) in instead) {
			print_lines("say", "  - ", raw[path, n])
			print_lines("say", "  + ", instead[path, n])
		}
		if ((path, n) in below)
			print_lines("say", "  + ", below[path, n])
	}
}

BEGIN {
	by_hand = plan()
	if (ENVIRON["print_new"] ENVIRON["print_old"] != "") {
		printf "%s", render(ENVIRON["print_new"] ENVIRON["print_old"], ENVIRON["print_new"] != "")
		exit
	}
	print_lines("line", "", by_hand)
	if (refusal != "")
		print "refusal" field(refusal)
	for (path in edited)
		if (path != "")
			print_edits(path)
	printf "%s", advice
}
