# SPDX-License-Identifier: GPL-2.0-only
#
# After config-read.awk: which GPIOs each line uses, and which are used twice.
# A list of pins has a word NAME=GPIO for each.

# The pins of an entry of ours. A bus's pins are named after it.
function panel_pins(name, list,    count, word, n, pins, bus, line, own) {
	own = resolve(name, list)
	count = split(of_type(name, names[name], "pin"), word, ",")
	for (n = 1; n <= count; n++)
		if (setting(name, own, word[n]) != "" && !(word[n] == "reset_pin" && listed("no_reset", own)))
			pins = join(pins, word[n] "=" setting(name, own, word[n]))
	if (name == "splc792a" && on_header(list))
		return join("I2C bus=2,I2C bus=3", pins)
	if (name != "st7565r")
		return pins
	bus = column[name, chip_select(list), DATA_PINS]
	line = bus_line(name, list)
	if (!line || (effective(line) == "" && overlay[line] !~ /^spi0/))
		bus = join(bus, column[name, chip_select(list), SELECT_PINS])
	gsub(/[0-9]+/, "SPI bus=&", bus)
	return join(join(bus, line ? "" : "MISO=" column[name, chip_select(list), MISO_PIN]), pins)
}

# The pins of another overlay: its defaults, and parameters whose names look like a pin's
function neighbour_pins(name, list,    defaults, count, word, n, pins) {
	defaults = name in default_pins ? default_pins[name] : ""
	count = split(merge(defaults, list), word, ",")
	for (n = 1; n <= count; n++)
		if (listed(name_of(word[n]), keys_of(defaults)) ||
		    (word[n] ~ /(pin(_[a-z0-9]+|[0-9])?|gpio[0-9]?|_sda|_scl)=[0-9]/ && word[n] !~ /_(func|pull)/))
			pins = join(pins, name_of(word[n]) "=" to_number(value_of(word[n])))
	return pins
}

function overlay_pins(name, list) {
	return name in ours ? panel_pins(name, list) : neighbour_pins(name, list)
}

# The pins of a gpio= line, from its list of numbers and ranges, such as 4,17-21
function gpio_line_pins(list,    count, word, n, range, last, pin, pins) {
	count = split(list, word, ",")
	for (n = 1; n <= count; n++) {
		last = split(word[n], range, "-")
		for (pin = to_number(range[1]); pin >= 0 && pin <= to_number(range[last]) && pin <= 53; pin++)
			pins = join(pins, "gpio line=" pin)
	}
	return pins
}

function free_pin(used,    count, pin, n) {
	count = split("22,23,27,26,16,12,20,21,4,17,24,25,13,19,18,6,5", pin, ",")
	for (n = 1; n <= count; n++)
		if (!index(used ",", "=" pin[n] ","))
			return pin[n]
	return ""
}

# Can a parameter move this pin to any GPIO? Not that of a bus, of a gpio= line or
# of the PWM hardware, nor one that a HAT's preset selects.
function can_move(name, list, pin) {
	if (name in ours)
		return pin ~ /_pin=/ && !listed(pin, column[name, of_type(name, resolve(name, list), "model"), SETS])
	return name != "" && !listed(name, "pwm,pwm-2chan,pwm-ir-tx")
}

function is_bus_pin(pin) {
	return pin ~ /^(... bus|MISO|i2c_gpio_s..)=/
}

# How a message names a pin of line i. Line 0 is the entry that is being checked.
function pin_user(i, pin) {
	if (!i)
		return "its " name_of(pin)
	return (kind[i] == "gpio" ? "in the gpio= setting" : "the " name_of(pin) " of " overlay[i]) " on " where(i)
}

# Compare an entry's pins with each other, and with those of every line that is not in
# `skipped`. Returns the number of clashes, of which the nth has:
#   clash, clash_cure   what is wrong, and if possible a free GPIO to move to
#   clash_line          the other line, or 0 if the entry clashes with itself
#   clash_is_sure       set if that line applies to this board and is known to hold the pin
function find_clashes(name, list, skipped,    pins, i, used, free, count, new, n, old, m, found, moved) {
	used = pins[0] = overlay_pins(name, list)
	for (i = 1; i <= lines; i++) {
		if (state[i] == "off" || i in skipped)
			continue
		if (kind[i] == "overlay")
			pins[i] = overlay_pins(overlay[i], effective(i))
		else if (kind[i] == "gpio")
			pins[i] = gpio_line_pins(gpios[i])
		used = join(used, pins[i])
	}
	free = free_pin(used)
	count = split(pins[0], new, ",")
	for (i = 0; i <= lines; i++) {
		for (n = 1; n <= count; n++) {
			for (m = split(pins[i], old, ","); m; m--) {
				if (value_of(old[m]) != value_of(new[n]) || (!i && m >= n) ||
				    (is_bus_pin(new[n]) && is_bus_pin(old[m])))
					continue
				clash[++found] = "GPIO " value_of(new[n]) " is both the " name_of(new[n]) " of " name \
						 " and " pin_user(i, old[m])
				moved = can_move(name, list, new[n]) ? new[n] : \
					can_move(i ? overlay[i] : name, i ? effective(i) : list, old[m]) ? old[m] : ""
				clash_cure[found] = free == "" || moved == "" ? "" : \
						    "GPIO " free " is free, as in " name_of(moved) "=" free
				clash_line[found] = i
				clash_is_sure[found] = (new[n] old[m]) !~ /MISO/ &&
					(!i || (state[i] == "on" && (overlay[i] in ours || overlay[i] in default_pins)))
			}
		}
	}
	return found + 0
}
