# SPDX-License-Identifier: GPL-2.0-only
#
# Overlays and their parameters. A word is NAME or NAME=VALUE, and a list is words
# with commas between.
#
#   ours[overlay]     set if it is one of monolcd's
#   names[overlay]    the list of its parameters
#   type[overlay, name], and column[overlay, name, N]: its row of the file "parameters"
#   default_pins[overlay]  for one of the Pi's, its row of the file "neighbours"

function trim(s) {
	sub(/^[ \t]+/, "", s)
	sub(/[ \t]+$/, "", s)
	return s
}

function join(list, more) {
	return list (list != "" && more != "" ? "," : "") more
}

function listed(word, list) {
	return word != "" && index("," list ",", "," word ",")
}

function name_of(word) {
	sub(/=.*/, "", word)
	return word
}

# When two words have the same key, the later one overrides the earlier.
function key_of(word) {
	return word ~ /^spi[0-9]-[0-9]/ ? "spi<n>-<m>" : name_of(word)
}

function keys_of(list,    count, word, n, keys) {
	count = split(list, word, ",")
	for (n = 1; n <= count; n++)
		keys = join(keys, key_of(word[n]))
	return keys
}

function without(list, keys,    count, word, n, kept) {
	count = split(list, word, ",")
	for (n = 1; n <= count; n++)
		if (!listed(key_of(word[n]), keys))
			kept = join(kept, word[n])
	return kept
}

# The words of both lists that no later one overrides
function merge(list, more,    count, word, n) {
	count = split(more, word, ",")
	for (n = 1; n <= count; n++)
		list = join(without(list, key_of(word[n])), word[n])
	return list
}

# Read a number as the firmware does: 0x starts hex, and 0 starts octal. Returns -1
# if it is not a number.
function to_number(s,    base, n, result) {
	if (s ~ /^(on|true|yes|y|off|false|no|n)$/)
		return s ~ /^(on|t|y)/
	s = tolower(s)
	if (s !~ /^\+?([1-9][0-9]*|0[0-7]*|0x[0-9a-f]+)$/)
		return -1
	base = sub(/^\+?0x/, "", s) ? 16 : s ~ /^\+?0/ ? 8 : 10
	for (n = 1; n <= length(s); n++)
		result = result * base + index("123456789abcdef", substr(s, n, 1))
	return result
}

function value_of(word) {
	return sub(/^[^=]*=/, "", word) && word != "" ? word : "on"
}

function type_of(name, word) {
	return (name, name_of(word)) in type ? type[name, name_of(word)] : ""
}

# The parameters of the list that have one of these types
function of_type(name, list, types,    count, word, n, kept) {
	count = split(list, word, ",")
	for (n = 1; n <= count; n++)
		if (listed(type_of(name, word[n]), types))
			kept = join(kept, word[n])
	return kept
}

# A parameter's value in the list, or else its default
function setting(name, list, key,    count, word, text) {
	for (count = split(list, word, ","); count; count--)
		if (name_of(word[count]) == key)
			return value_of(word[count])
	text = column[name, key, DEFAULT]
	gsub(/[()]/, "", text)
	return text
}

# What one of our overlays makes of a list: presets are expanded, one model is left,
# numbers are written as tree.sh writes them, and flags that are off are dropped.
function resolve(name, list,    count, word, n, key, sort, number, preset, own, model, sets) {
	count = split(merge("", list), word, ",")
	for (n = 1; n <= count; n++) {
		key = name_of(word[n])
		sort = type_of(name, key)
		number = to_number(value_of(word[n]))
		if (listed(sort, "model,preset,map")) {
			sets = column[name, key, SETS]
			preset = merge(preset, without(sets, of_type(name, sets, "model")))
			if (of_type(name, join(key, sets), "model") != "")
				model = of_type(name, join(key, sets), "model")
		}
		if (listed(sort, "flag,absent,low,map") && number)
			own = join(own, key)
		else if (listed(sort, "number,pin,address") && number >= 0)
			own = join(own, key "=" sprintf(sort == "address" ? "0x%x" : "%.0f", number))
		else if (listed(sort, "number,pin,address,text,bus"))
			own = join(own, word[n])
	}
	list = join(model, merge(preset, own))
	return listed("no_reset", list) ? without(list, "reset_pin") : list
}

function takes(name, word) {
	return name in names && listed(name_of(word), names[name])
}

# The board's tree lists its own parameters. Those here are the firmware's
# aliases, and the usual ones for a tree that has no list.
function board_takes(word) {
	word = name_of(word)
	return listed(word, ENVIRON["board_names"]) ||
	       word ~ /^(audio|i2s|spi|uart[01]|watchdog|drm_fb[0-2]_[a-z0-9_]+)$/ ||
	       word ~ /^i2c(0|1|_arm|_vc)?(_baudrate)?$/
}

function board_words(list,    count, word, n, kept) {
	count = split(list, word, ",")
	for (n = 1; n <= count; n++)
		if (board_takes(word[n]))
			kept = join(kept, word[n])
	return kept
}

function read_table(path,    line, cell, n) {
	while ((getline line < path) > 0) {
		if (line ~ /^#/ || split(line, cell, " ") != 6)
			continue
		ours[cell[1]] = 1
		names[cell[1]] = join(names[cell[1]], cell[2])
		type[cell[1], cell[2]] = cell[3]
		for (n = 4; n <= 6; n++)
			column[cell[1], cell[2], n] = cell[n] == "-" ? "" : cell[n]
	}
}

function read_parts(path,    line, cell) {
	while ((getline line < path) > 0) {
		if (line ~ /^#/ || !split(line, cell, " "))
			continue
		part_pattern[++parts] = "^(" cell[1] ")"
		part_advice[parts] = trim(substr(line, length(cell[1]) + 1))
	}
}

function read_neighbours(path,    line, cell) {
	while ((getline line < path) > 0)
		if (line !~ /^#/ && split(line, cell, " ") == 2)
			default_pins[cell[1]] = cell[2]
}

# How many letters must be added, dropped or changed
function distance(a, b,    i, j, row, corner, best) {
	for (j = 0; j <= length(b); j++)
		row[j] = j
	for (i = 1; i <= length(a); i++) {
		corner = row[0]++
		for (j = 1; j <= length(b); j++) {
			best = corner + (substr(a, i, 1) != substr(b, j, 1))
			corner = row[j]
			if (corner < best)
				best = corner + 1
			row[j] = row[j - 1] < best ? row[j - 1] + 1 : best
		}
	}
	return row[length(b)]
}

# The name of the list that the word may be a misspelling of, if any
function nearest(word, list,    count, name, n, far, least, best) {
	word = tolower(substr(word, 1, 32))
	count = split(list, name, ",")
	for (n = 1; n <= count; n++) {
		far = distance(word, name[n])
		# A name that is cut short, or runs on, is nearer than its letters say.
		if (far > 1 && length(word) > 2 && (index(name[n], word) == 1 || index(word, name[n]) == 1))
			far = 1.5
		if (n == 1 || far < least) {
			least = far
			best = name[n]
		}
	}
	return least <= (length(word) + 2) / 3 ? best : ""
}

function squeeze(s) {
	gsub(/[-_]/, "", s)
	return tolower(s)
}

# Advice for the name of a module or a chip, if it is one that we know. A module's
# name must match but for case and dashes: a similar one may need another voltage.
function about_part(word,    key, pair, n) {
	for (key in type) {
		split(key, pair, SUBSEP)
		if (listed(type[key], "model,preset,map") && squeeze(pair[2]) == squeeze(word))
			return "for that part, use " pair[1] "," pair[2]
	}
	for (n = 1; n <= parts; n++)
		if (tolower(word) ~ part_pattern[n])
			return part_advice[n] !~ /^-/ ? "for that chip, use " part_advice[n] : \
			       "monolcd does not drive the " toupper(word) "; use" substr(part_advice[n], 2)
	return ""
}

# The parameter, other than a module's name, that the word may be a misspelling of
function nearest_parameter(name, word) {
	return nearest(name_of(word), without(names[name], of_type(name, names[name], "model,preset,map")))
}

# What to say about a parameter that the overlay does not have
function about_unknown(name, word,    modules) {
	if (name in ours && about_part(name_of(word)) != "")
		return about_part(name_of(word))
	if (nearest_parameter(name, word) != "")
		return "the nearest is " nearest_parameter(name, word)
	if (!(name in ours) || word ~ /=/)
		return "the overlays' README lists the parameters"
	modules = of_type(name, names[name], "model,preset,map")
	gsub(/,/, ", ", modules)
	return "it knows these modules: " modules ". For any other, leave the name out, and after the " \
	       "reboot run 'sudo monolcd " (name == "ht162x" ? "map'" : "tune'")
}

function our_names(    name, list) {
	for (name in ours)
		list = join(list, name)
	return list
}

# What to say about an overlay that does not exist, if it looks like a panel's
function about_overlay(name) {
	if (about_part(name) != "")
		return about_part(name)
	return nearest(name, our_names()) == "" ? "" : "the nearest is " nearest(name, our_names())
}

# What the parameter may be, if the word's value is not that
function value_error(name, word,    sort, allowed, value, range) {
	sort = type_of(name, word)
	allowed = listed(sort, "number,pin,address,text") ? column[name, name_of(word), VALUES] : ""
	value = sort == "text" ? value_of(word) : to_number(value_of(word))
	if (listed(sort, "flag,absent,low,map"))
		return value < 0 ? "on or off" : ""
	# The firmware reads "dc_pin" alone as dc_pin=1, which is surely a mistake.
	if (sort != "text" && allowed != "0,1" && value_of(word) !~ /^[+0-9]/)
		value = -1
	if (split(allowed, range, "-") == 2) {
		if (value >= to_number(range[1]) && value <= to_number(range[2]))
			return ""
		return (sort == "pin" ? "a GPIO number from " : "a number from ") range[1] " to " range[2]
	}
	if (allowed == "" || listed(value, allowed))
		return ""
	match(allowed, /,[^,]*$/)
	allowed = substr(allowed, 1, RSTART - 1) " or " substr(allowed, RSTART + 1)
	gsub(/,/, ", ", allowed)
	return allowed
}

function same_number(name, a, b, key) {
	return to_number(setting(name, a, key)) == to_number(setting(name, b, key))
}

function chip_select(list,    count, word) {
	for (count = split(list, word, ","); count; count--)
		if (key_of(word[count]) == "spi<n>-<m>")
			return name_of(word[count])
	return "spi0-0"
}

BEGIN {
	# The last three columns have a name for each part of the table.
	VALUES = SETS = DATA_PINS = 4
	DEFAULT = SELECT_PINS = 5
	RULES_OUT = MISO_PIN = 6
	read_table(ENVIRON["lib"] "/parameters")
	read_parts(ENVIRON["lib"] "/parts")
	read_neighbours(ENVIRON["lib"] "/neighbours")
}
