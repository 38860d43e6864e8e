# SPDX-License-Identifier: GPL-2.0-only
#
# For config-add.awk: reject a request that cannot work, before anything is planned.

function reject(reason) {
	print "error" field(reason)
	exit
}

function is_installed(name,    path, line, status) {
	path = ENVIRON["overlays"] name ".dtbo"
	status = (getline line < path)
	close(path)
	return status >= 0
}

# The firmware's README is the only list of its own overlays' parameters.
function read_readme(path, wanted,    line, cell, name, listing) {
	RS = "\n"
	while ((getline line < path) > 0) {
		split(substr(line, 9), cell, " ")
		if (line ~ /^[^ ]/)
			listing = line ~ /^Params:/
		if (line ~ /^Name:/)
			name = cell[1]
		else if (name == wanted && listing && substr(line, 9, 1) ~ /[A-Za-z0-9]/)
			names[name] = join(names[name], cell[1])
		# The text of spi<n>-<m> lists the buses.
		for (; name == wanted && listing && match(line, /spi[0-9]-[0-9]/); line = substr(line, RSTART + 1))
			names[name] = join(names[name], substr(line, RSTART, RLENGTH))
	}
}

function check_word(name, word,    key, value) {
	key = name_of(word)
	value = value_of(word)
	if (!takes(name, word) && !board_takes(word))
		reject("the " name " overlay has no parameter '" key "'; " about_unknown(name, word))
	if (word !~ "^[^=]*(=[A-Za-z0-9_./@:+-]+)?$")
		reject("the value of " key " must be letters, digits and _ . / @ : + - only")
	if (key == "addr" && name in ours && listed(to_number(value), "32,33,34,35,36,37,38,39"))
		reject("addr must be " value_error(name, word) "; " value " is usually a PCF8574, and " about_part("pcf8574"))
	if (value_error(name, word) != "")
		reject(key " must be " value_error(name, word) ", not " (word ~ /=/ ? value : "empty") \
		       (value ~ /^0[0-9]/ ? " (a leading 0 means octal)" : ""))
	if (value ~ /^0[0-9]+$/ && type_of(name, word) != "text" && to_number(value) > 7)
		advise("A leading 0 means octal, so " word " is " to_number(value) ".")
	if (type_of(name, word) == "pin" && to_number(value) > 27)
		advise("GPIO " to_number(value) " is not on the 40-pin header. " key " takes a GPIO number, not a pin's position.")
}

# The highest contrast that keeps the voltage within the chip's rating
function max_contrast(name, list,    chip, line, cell, most) {
	chip = !listed("st7032", list) ? name : listed("no_booster", list) ? "st7032-5v" : "st7032"
	RS = "\n"
	while ((getline line < (ENVIRON["lib"] "/voltages")) > 0)
		if (split(line, cell, " ") && cell[1] == chip)
			most = int(cell[2] * 1000 * cell[5] / (cell[3] * cell[6 + setting(name, list, "ratio")])) - cell[4]
	close(ENVIRON["lib"] "/voltages")
	return most
}

# Limits that depend on other parameters. The list is resolved.
function check_combination(name, list,    keys, part, count, word, n, i, all, most) {
	keys = keys_of(list)
	split(of_type(name, list, "model,map"), part, ",")
	if (split(of_type(name, list, "map"), word, ",") > 1)
		reject("a display has one map, so give " word[1] " or " word[2])
	for (n = 1; n in part; n++) {
		count = split(column[name, part[n], RULES_OUT], word, ",")
		for (i = 1; i <= count; i++)
			if (listed(word[i], join(list, keys)))
				reject(part[n] " cannot be used with " word[i])
	}
	if (listed("width_mm", keys) != listed("height_mm", keys))
		reject("width_mm and height_mm must be given together")

	all = join(type_of(name, part[1]) == "model" ? column[name, part[1], DEFAULT] : "", list)
	most = name == "ht162x" ? 0 : max_contrast(name, all)
	if (listed("contrast", keys) && setting(name, all, "contrast") + 0 > most)
		reject("with ratio " setting(name, all, "ratio") ", contrast must be 0 to " most \
		       "; more would exceed the chip's voltage rating")
	# Given a height alone, the overlay also sets its default width.
	most = 132 - setting(name, listed("height", keys) ? list : all, "width")
	if (name == "st7565r" && setting(name, all, "offset") + 0 > most)
		reject("with width " (132 - most) ", offset must be 0 to " most ", not " setting(name, all, "offset"))
}

function check_request(name, list,    count, word, n) {
	if (!(name in ours))
		read_readme(ENVIRON["overlays"] "README", name)
	if (name == "i2c-gpio")
		names[name] = merge(names[name], keys_of(ENVIRON["weak_bus"]) ",bus")
	else if (!(name in ours) && !(name ~ /^[A-Za-z0-9][A-Za-z0-9_.+-]*$/ && is_installed(name)))
		reject("there is no overlay '" name "'; " \
		       (about_overlay(name) != "" ? about_overlay(name) : "ours are st7565r, splc792a and ht162x"))
	count = split(list, word, ",")
	for (n = 1; n <= count; n++)
		check_word(name, word[n])
	if (name in ours)
		check_combination(name, resolve(name, list))
	if (listed("ignore_nak", resolve(name, list)) && gpio_bus(list) < 0)
		advise("ignore_nak works only on an i2c-gpio bus; i2c-path=i2c_gpio selects one.")
}

# A clash within monolcd's own lines is an error; any other gets a warning.
function check_pins(name, list,    i, replaced, count, n) {
	for (i = 1; i <= lines; i++)
		if (is_repeat(i, name, list))
			replaced[i] = 1
	count = find_clashes(name, list, replaced)
	for (n = 1; n <= count; n++) {
		i = clash_line[n]
		if (name in ours && clash_is_sure[n] && (!i || overlay[i] in ours))
			reject(clash[n] (clash_cure[n] == "" ? "" : "; " clash_cure[n]))
		else if (name in ours || overlay[i] in ours)
			advise("Warning: " clash[n] ", so one of them may not work" \
			       (clash_cure[n] == "" ? "" : "; " clash_cure[n]) ".")
	}
}
