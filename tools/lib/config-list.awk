# SPDX-License-Identifier: GPL-2.0-only
#
# After config-read.awk: print the records that read_config() takes.

function fault(type, name, i, word, other) {
	print "fault" field(type) field(name) field(where(i)) field(word) field(other)
}

# A parameter that the overlay lacks goes to the board. So on a dtparam line, only
# report a name that looks like a misspelling of ours.
function check_words(name, i,    count, word, n) {
	if (words[i] != heard[i] && (kind[i] == "overlay" || taken(name, words[i]) != ""))
		fault("long", name, i)
	count = split(words[i], word, ",")
	for (n = 1; n <= count; n++) {
		if (board_takes(word[n])) {
			if (kind[i] == "param" && takes(name, word[n]))
				fault("shared", name, i, word[n])
		} else if (!takes(name, word[n])) {
			if (kind[i] == "overlay" || nearest_parameter(name, word[n]) about_part(word[n]) != "")
				fault("unknown", name, i, name_of(word[n]), about_unknown(name, word[n]))
		} else if (type_of(name, word[n]) != "text" && to_number(value_of(word[n])) < 0 && value_error(name, word[n]) != "") {
			fault("value", name, i, word[n], value_error(name, word[n]))
		}
	}
}

function check_entry(e,    count, member, reach, n, i, word) {
	check_words(overlay[e], e)
	count = scope(e, member, reach)
	for (n = 1; n <= count; n++) {
		i = member[n]
		if (reach[n] != "off")
			check_words(overlay[e], i)
		else if (taken(overlay[e], words[i]) != "")
			fault("skipped", overlay[e], i, taken(overlay[e], words[i]), section[i])
	}

	# Below a bare dtoverlay=, every parameter goes to the board.
	count = is_entry(scope_end, "") ? scope(scope_end, member, reach) : 0
	for (n = 1; n <= count; n++) {
		i = member[n]
		if (reach[n] == "on" && split(taken(overlay[e], words[i]), word, ",") && !board_takes(word[1]))
			fault("stray", overlay[e], i, word[1])
	}

	if (gpio_bus(effective(e)) >= 0 && on_header(effective(e)) &&
	    bus_line(overlay[e], effective(e)) && header_i2c_line())
		fault("i2c", overlay[e], header_i2c_line())
}

# A clash between our own lines is left out, because the probe's failure reports it.
function check_neighbours(e,    skipped, count, n, i) {
	skipped[e] = 1
	count = find_clashes(overlay[e], effective(e), skipped)
	for (n = 1; n <= count; n++) {
		i = clash_line[n]
		if (i && !(overlay[i] in ours) && !(i in glued))
			fault(clash_is_sure[n] && state[e] == "on" ? "clash" : "possible-clash", overlay[e], i, clash[n], clash_cure[n])
	}
}

function is_covered(e,    i) {
	for (i = 1; i <= lines; i++)
		if (is_entry(i, overlay[e]) && state[i] == "on" &&
		    same_place(overlay[e], effective(e), effective(i)))
			return 1
	return 0
}

# The overlay of the i2c-gpio bus that entry e needs, if no line above makes it
function missing_bus(e,    bus) {
	bus = bus_line(overlay[e], effective(e))
	return gpio_bus(effective(e)) < 0 || (bus && bus < e) ? "" : "i2c-gpio," weak_bus(effective(e))
}

function list_entry(e,    count, member, reach, n, i, long, messy) {
	count = 0
	if (overlay[e] in ours && kind[e] == "overlay" && state[e] != "off") {
		check_entry(e)
		check_neighbours(e)
		count = scope(e, member, reach)
	} else if (kind[e] == "overlay" && state[e] == "on" && about_overlay(overlay[e]) != "") {
		fault("overlay", "", e, overlay[e], about_overlay(overlay[e]))
	}
	for (n = 0; n <= count; n++) {
		i = n ? member[n] : e
		if (!n || (reach[n] == "on" && taken(overlay[e], words[i]) != "")) {
			long += words[i] != heard[i]
			messy += untidy[i]
		}
	}
	print "entry" field(e) field(overlay[e]) field(kind[e] == "comment" ? "comment" : state[e]) \
	      field(section[e]) field(file[e]) field(number[e]) field(effective(e)) \
	      field(taken(overlay[e], effective(e))) field(resolve(overlay[e], effective(e))) \
	      field(overlay[e] in ours && is_covered(e) ? "yes" : "") \
	      field(long ? "yes" : "") field(messy ? "yes" : "") field(missing_bus(e))
}

function list_prefixes(    os, own, uncertain) {
	os = "os_prefix" in value ? value["os_prefix"] : \
	     to_number(value["upstream_kernel"]) > 0 ? "upstream/" : ""
	own = "overlay_prefix" in value ? value["overlay_prefix"] : "overlays/"
	uncertain = unsure["overlay_prefix"] ? unsure["overlay_prefix"] : unsure["os_prefix"]
	print "prefix" field(os) field(own) field(uncertain ? where(uncertain) : "") \
	      field(join(seen["os_prefix"], os)) field(seen["overlay_prefix"])
}

BEGIN {
	for (path in included)
		if (size[path])
			print "read" field(path)
	if (is_stub)
		print "stub"
	if (config in locked && user_file == "")
		print "locked"
	if ("kernel" in value)
		print "kernel"
	list_prefixes()
	for (at = 1; at <= lines; at++) {
		if (at in glued)
			fault("glued", glued[at], at)
		else if (overlay[at] != "")
			list_entry(at)
	}
}
