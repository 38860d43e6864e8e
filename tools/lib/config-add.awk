# SPDX-License-Identifier: GPL-2.0-only
#
# For config-write.awk: the edits of monolcd add. From the environment: request, its
# argument; overlays, how the paths of the firmware's overlays start; and weak_bus,
# the parameters of i2c-gpio for a module that cannot acknowledge.

function first_line(s) {
	return substr(s, 1, index(s "\n", "\n") - 1)
}

# Would the new line replace line i? For an unknown overlay, only an identical one.
function is_repeat(i, name, list) {
	if (!is_entry(i, name))
		return 0
	if (name in ours || name == "i2c-gpio")
		return same_place(name, list, effective(i))
	return "dtoverlay=" join(name, words[i]) == first_line(entry_lines(name, list))
}

# The parameters on entry e's line that go to the board
function passed_on(e) {
	return without(board_words(heard[e]), names[overlay[e]])
}

# Remove entry e. Its remaining dtparam lines would then go to the overlay above, so put
# a bare dtoverlay= in its place. With no overlay above, do not: that would turn a HAT off.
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

# Choose the line to replace. Prefer one under no filter, which applies to other boards
# too, and then the first, because a map's overlay may follow it.
function find_target(name, list,    i, target) {
	for (i = 1; i <= lines; i++)
		if (state[i] == "on" && is_repeat(i, name, list) &&
		    (!target || (section[target] != "" && section[i] == "")))
			target = i
	return target + 0
}

# The firmware merges the lines for one place, so remove all but the target.
function remove_doubles(name, list, target,    i) {
	for (i = 1; i <= lines; i++) {
		if (i == target || state[i] == "off" || !is_repeat(i, name, list))
			continue
		if (state[i] == "on")
			remove(i)
		else if (target && i > target)
			refuse(where(i) " may override it: there is no telling whether " section[i] " applies to this board")
		else
			advise("The " name " entry on " where(i) " is for the same place, and adds its parameters where it applies.")
	}
}

# A line for other pins whose node has this name or number, so that the two would merge
function namesake(name, list, node,    i) {
	for (i = 1; i <= lines; i++)
		if (is_entry(i, name) && state[i] != "off" && !is_repeat(i, name, list) &&
		    node == (name == "i2c-gpio" ? bus_number(effective(i)) : setting(name, effective(i), "node")))
			return i
	return 0
}

# A segment display keeps its name, and a second one needs its own.
function name_glass(list, target,    first, node, n) {
	if (listed("node", keys_of(list)))
		return list
	first = setting("ht162x", "", "node")
	node = target ? setting("ht162x", effective(target), "node") : first
	for (n = 2; !target && namesake("ht162x", list, node); n++)
		node = first "-" n
	if (node != first && !target)
		advise("Another segment display has a line already, so this one is called " node ".")
	return node == first ? list : join(list, "node=" node)
}

# Warn of lines that stay in the file and will interfere with the new one.
function warn(name, list, target,    shared, i, map) {
	shared = target && name in ours ? board_words(taken(name, effective(target))) : ""
	shared = without(shared, keys_of(join(list, heard[target])))
	if (shared != "")
		advise("The dtparam=" shared " below " where(target) " goes to " name ". If it is for the Pi, put a line dtoverlay= above it.")
	map = of_type(name, resolve(name, list), "map")
	for (i = 1; i <= lines; i++) {
		if (i in glued)
			advise("The " glued[i] " entry on " where(i) " is glued to another line; remove it from that line.")
		if (name == "splc792a" && is_header_bus(i) && gpio_bus(list) < 0 && on_header(list))
			advise("The i2c-gpio bus on " where(i) " has the LCD's pins; remove that line, and any dtparam=i2c_arm=off.")
		if (name == "splc792a" && is_header_bus(i) && gpio_bus(list) >= 0 && !on_header(list))
			advise("For the bus on GPIOs 2 and 3 instead, give " bus_path(i) ".")
		if (map != "" && state[i] == "on" && is_entry(i, setting(name, list, "node") "-glass"))
			advise("Your own map on " where(i) " would merge with " map "; remove that line.")
	}
}

function bus_path(i) {
	return sprintf("i2c-path=/i2c@%x", bus_number(effective(i)))
}

# If the LCD's i2c-gpio bus does not exist, use any that has GPIOs 2 and 3 already.
function choose_bus(list,    i) {
	for (i = 1; i <= lines; i++) {
		if (gpio_bus(list) >= 0 && !bus_line("splc792a", list) && is_header_bus(i)) {
			advise("The bus on " where(i) " has GPIOs 2 and 3, so the LCD gets " bus_path(i) ".")
			sub(/i2c-path=[^,]*/, bus_path(i), list)
		}
	}
	return list
}

# Returns the lines.
function plan(    request, name, list, target, on_gpio, bus, new, other) {
	request = ENVIRON["request"]
	sub(/^dtoverlay=/, "", request)
	name = request
	sub(/[,:].*/, "", name)
	list = merge("", substr(request, length(name) + 2))
	check_request(name, list)
	list = choose_bus(list)
	if (name in ours || name in default_pins)
		check_pins(name, list)
	if (!is_installed(name))
		advise(ENVIRON["overlays"] name ".dtbo is missing" \
		       (name in ours ? "; before the reboot, run: sudo /usr/lib/monolcd/setup" : "."))

	target = find_target(name, list)
	if (name in ours)
		remove_doubles(name, list, target)
	if (name == "ht162x")
		list = name_glass(list, target)
	if (name == "i2c-gpio" && (other = namesake(name, list, bus_number(list))))
		refuse(where(other) " makes this bus on other pins; give the new one its own number, " \
		       "such as bus=8, and give the LCD i2c-path=/i2c@8")
	new = entry_lines(name, list)
	warn(name, list, target)

	on_gpio = gpio_bus(list) >= 0
	bus = name in ours ? bus_line(name, list) : 0
	if (on_gpio && !bus)
		new = entry_lines("i2c-gpio", weak_bus(list)) "\n" new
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
