# SPDX-License-Identifier: GPL-2.0-only
#
# Overlays and their parameters, as a README in the firmware's format has them.
# A word is NAME or NAME=VALUE, and a list is words with commas between.
#
#   ours[overlay]            it is one of monolcd's
#   names[overlay]           the list of its parameters
#   about[overlay, name]     what the README says of one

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

# Of words with the same key, the last wins.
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

# -1 if it is none
function to_number(s,    base, n, result) {
	s = tolower(s)
	if (s ~ /^(on|true|yes|y|off|false|no|n)$/)
		return s ~ /^(on|t|y)/
	if (s !~ /^([0-9]+|0x[0-9a-f]+)$/)
		return -1
	base = sub(/^0x/, "", s) ? 16 : 10
	for (n = 1; n <= length(s); n++)
		result = result * base + index("123456789abcdef", substr(s, n, 1))
	return result
}

function value_of(word) {
	return sub(/^[^=]*=/, "", word) && word != "" ? word : "on"
}

# A parameter's value in the list, or else its default
function setting(name, list, key,    count, word, text) {
	for (count = split(list, word, ","); count; count--)
		if (name_of(word[count]) == key)
			return value_of(word[count])
	text = (name, key) in about ? about[name, key] : ""
	return match(text, /\(default [^ ;)]+/) ? substr(text, RSTART + 9, RLENGTH - 9) : ""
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

function read_readme(path, own,    line, field, name, listing, key, text) {
	RS = "\n"
	while ((getline line < path) > 0) {
		split(substr(line, 9), field, " ")
		if (line ~ /^[^ ]/)
			listing = line ~ /^Params:/
		if (line ~ /^Name:/) {
			name = field[1]
			if (own)
				ours[name] = 1
		} else if (listing && substr(line, 9, 1) ~ /[A-Za-z0-9]/) {
			key = field[1]
			about[name, key] = trim(substr(line, 9 + length(key)))
			if (key !~ /</)
				names[name] = merge(names[name], key)
		} else if (listing) {
			about[name, key] = about[name, key] " " trim(line)
		}
		# The text of spi<n>-<m> says which there are.
		for (text = listing ? line : ""; match(text, /spi[0-9]-[0-9]/);
		     text = substr(text, RSTART + RLENGTH))
			names[name] = join(names[name], substr(text, RSTART, RLENGTH))
	}
	close(path)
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

# Also sets is_near, if the word looks like a slip for the result.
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
	is_near = count && least <= (length(word) + 2) / 3
	return best
}

function our_names(    name, list) {
	for (name in ours)
		list = join(list, name)
	return list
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
	read_readme(ENVIRON["readme"], 1)
}
