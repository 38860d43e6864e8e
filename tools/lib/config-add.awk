# SPDX-License-Identifier: GPL-2.0-only
#
# For config-write.awk: monolcd add. From the environment: wish, its argument;
# overlays, how the paths of the firmware's overlays start; and weak_bus, the
# parameters of i2c-gpio for a module that cannot acknowledge.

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

function check_overlay(name,    other, near) {
	if (name in ours)
		return
	read_readme(ENVIRON["overlays"] "README", 0)
	if (name == "i2c-gpio") {
		names[name] = merge(names[name], keys_of(ENVIRON["weak_bus"]))
		return
	}
	if (name ~ /^[A-Za-z0-9][A-Za-z0-9_.+-]*$/ && is_installed(name))
		return
	near = nearest(name, our_names() ",i2c-gpio")
	for (other in ours)
		if (takes(other, tolower(name)))
			near = other "," tolower(name)
	reject("there is no overlay '" name "'; the nearest is " near)
}

# The README gives a pin as "GPIO ...", and a range as "1-40".
function check_value(name, word,    key, said, range, given) {
	key = name_of(word)
	if (word !~ "^[^=]*(=[A-Za-z0-9_./@:+-]+)?$")
		reject("the value of " key " must be letters, figures and _ . / @ : + - only")
	said = name in ours && (name, key) in about ? " " about[name, key] : ""
	given = value_of(word) ~ /^[0-9]/ ? to_number(value_of(word)) : -1
	if (said ~ /^ GPIO / && given < 0)
		reject(key " needs a GPIO's number, as in " key "=22")
	if (said ~ /\(default [0-9]/ && given < 0)
		reject(key " needs a number, as in " key "=" setting(name, "", key))
	if (match(said, / [0-9]+-[0-9]+/)) {
		split(substr(said, RSTART + 1, RLENGTH - 1), range, "-")
		if (given < range[1] + 0 || given > range[2] + 0)
			reject(key " needs a value of " range[1] " to " range[2])
	}
}

function check_parameters(name, list,    count, word, n) {
	count = split(list, word, ",")
	for (n = 1; n <= count; n++) {
		if (!takes(name, word[n]) && !board_takes(word[n]))
			reject("the " name " overlay has no parameter '" name_of(word[n]) "'" (names[name] == "" ? \
			       " in any README" : "; the nearest is " nearest(name_of(word[n]), names[name])))
		check_value(name, word[n])
	}
}

function first_line(s) {
	return substr(s, 1, index(s "\n", "\n") - 1)
}

# Of an overlay that we know nothing of, only the very same line is a repeat.
function is_repeat(i, name, list) {
	if (!is_entry(i, name))
		return 0
	if (name in ours || name == "i2c-gpio")
		return same_place(name, list, effective(i))
	return "dtoverlay=" join(name, words[i]) == first_line(entry_lines(name, list))
}

# What entry e's line passes on to the board
function passed_on(e) {
	return without(board_words(heard[e]), names[overlay[e]])
}

# Take entry e out. The overlay above must not inherit the rest of its scope. A
# bare dtoverlay= is idle below another, and as the first would turn a HAT off.
function remove(e,    i, above, count, member, reach, n, left) {
	for (i = 1; i < e; i++)
		above += kind[i] == "overlay" && state[i] == "on" && !(i in removed)
	if (is_entry(e - 1, "") && goes_with(e, e - 1) && !((e - 1) in removed))
		above = 0
	removed[e] = 1
	thin_scope(e, "", 1, 1)
	left = passed_on(e)
	count = scope(e, member, reach)
	for (n = 1; n <= count; n++)
		left = join(left, thinned(e, member[n], reach[n], "", 1))
	replace(e, join_lines(above && left != "" ? "dtoverlay=" : "",
			      passed_on(e) != "" ? "dtparam=" passed_on(e) : ""))
	if (!above && is_entry(scope_end, "") && goes_with(e, scope_end)) {
		removed[scope_end] = 1
		replace(scope_end, "")
	}
}

# The line to replace: the first, as a glass map may follow it. One under no
# filter is better still, as other boards have it too.
function find_target(name, list,    i, target) {
	for (i = 1; i <= lines; i++)
		if (state[i] == "on" && is_repeat(i, name, list) &&
		    (!target || (section[target] != "" && section[i] == "")))
			target = i
	return target + 0
}

# Lines for one place add up, so no other may stay in force.
function remove_doubles(name, list, target,    i) {
	for (i = 1; i <= lines; i++) {
		if (i == target || state[i] == "off" || !is_repeat(i, name, list))
			continue
		if (state[i] == "on")
			remove(i)
		else if (target && i > target)
			refuse(where(i) " may override it: there is no telling whether this board obeys " section[i])
		else
			advise("The " name " entry on " where(i) " is for the same place, and adds its parameters where it applies.")
	}
}

# A line for another place that makes the node with this name, and would merge with ours
function namesake(name, list, key, wanted,    i) {
	for (i = 1; i <= lines; i++)
		if (is_entry(i, name) && state[i] != "off" && !is_repeat(i, name, list) &&
		    setting(name, effective(i), key) == wanted)
			return i
	return 0
}

# A glass keeps its name, and a second one needs its own.
function name_glass(list, target,    first, node, n) {
	if (listed("node", keys_of(list)))
		return list
	first = setting("ht162x", "", "node")
	node = target ? setting("ht162x", effective(target), "node") : first
	for (n = 2; !target && namesake("ht162x", list, "node", node); n++)
		node = first "-" n
	if (node != first && !target)
		advise("As a glass on other pins has a line already, this one is called " node ".")
	return node == first ? list : join(list, "node=" node)
}

# What stays in the file, and will spoil the new line
function warn(name, list, target,    shared, i, count, word, n) {
	shared = target && name in ours ? board_words(taken(name, effective(target))) : ""
	shared = without(shared, keys_of(join(list, heard[target])))
	if (shared != "")
		advise("The dtparam=" shared " below " where(target) " goes to " name ". If it is for the Pi, put a line dtoverlay= above it.")
	count = split(list, word, ",")
	for (i = 1; i <= lines; i++) {
		if (i in glued)
			advise("The " glued[i] " entry on " where(i) " is glued to another line; take it off that line.")
		if (state[i] == "on" && is_entry(i, "i2c-gpio") && name == "splc792a" && on_header(list) &&
		    setting("", list, "i2c-path") != "i2c_gpio" && setting("", effective(i), "i2c_gpio_sda") == "2")
			advise("The i2c-gpio bus on " where(i) " has the LCD's pins; take that line out, and any dtparam=i2c_arm=off.")
		if (state[i] != "on" || !is_entry(i, setting(name, list, "node") "-glass"))
			continue
		for (n = 1; n <= count; n++)
			if (about[name, word[n]] ~ /^Glass/)
				advise("Your own map on " where(i) " would merge with " word[n] "; take that line out.")
	}
}

# Returns the lines.
function plan(    wish, name, list, target, on_gpio, bus, new, other) {
	wish = ENVIRON["wish"]
	sub(/^dtoverlay=/, "", wish)
	name = wish
	sub(/[,:].*/, "", name)
	list = substr(wish, length(name) + 2)
	check_overlay(name)
	list = merge("", list)
	check_parameters(name, list)
	if (!is_installed(name))
		advise(ENVIRON["overlays"] name ".dtbo is missing" \
		       (name in ours ? "; before the reboot, run: sudo /usr/lib/monolcd/setup" : "."))

	target = find_target(name, list)
	if (name in ours)
		remove_doubles(name, list, target)
	if (name == "ht162x")
		list = name_glass(list, target)
	if (name == "i2c-gpio" && (other = namesake(name, list, "bus", setting(name, list, "bus"))))
		refuse(where(other) " makes this bus on other pins; give a number of its own with bus=")
	new = entry_lines(name, list)
	warn(name, list, target)

	on_gpio = name == "splc792a" && setting("", list, "i2c-path") == "i2c_gpio"
	bus = name in ours ? bus_line(name, list) : 0
	if (on_gpio && !bus)
		new = entry_lines("i2c-gpio", ENVIRON["weak_bus"]) "\n" new
	if (on_gpio && !on_header(list))
		advise("The LCD has to be on the pins of " where(bus) ", which makes its bus.")
	if (name in ours && !bus && bus_name(name, list) ~ /^(spi[1-9]|i2c[2-6])/)
		advise("No line makes the bus " substr(bus_name(name, list), 1, 4) "; add its overlay, and then this panel again.")

	# A bus has to be made before a panel is put on it.
	if (target && (bus > target || (on_gpio && !bus))) {
		remove(target)
		target = 0
	}
	# The bare line keeps a later dtparam=watchdog=on for the board.
	if (!target)
		append(name in ours && board_words(names[name]) != "" ? new "\ndtoverlay=" : new)
	else if (name in ours || name == "i2c-gpio")
		rewrite(target, join(list, without(passed_on(target), keys_of(list))), keys_of(list), 1)

	if (on_gpio && on_header(list) && header_i2c_line()) {
		append("dtparam=i2c_arm=off")
		new = new "\ndtparam=i2c_arm=off"
		advise("GPIOs 2 and 3 go to i2c-gpio, so the Pi's own I2C, which " where(header_i2c_line()) \
		       " turns on, is turned off again. Other devices on those pins have to use the new bus.")
	}
	return new
}
