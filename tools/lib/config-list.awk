# SPDX-License-Identifier: GPL-2.0-only
#
# After config-read.awk: print the records that read_config() takes.

function fault(type, name, i, word, other) {
	print "fault" field(type) field(name) field(where(i)) field(word) field(other) field()
}

# What an overlay does not take goes to the board. So on a dtparam line, only a
# name that looks like ours is our business.
function check_words(name, i,    count, word, n, near) {
	if (words[i] != heard[i] && (kind[i] == "overlay" || taken(name, words[i]) != ""))
		fault("long", name, i)
	count = split(words[i], word, ",")
	for (n = 1; n <= count; n++) {
		if (board_takes(word[n])) {
			if (kind[i] == "param" && takes(name, word[n]))
				fault("shared", name, i, word[n])
		} else if (!takes(name, word[n])) {
			near = nearest(name_of(word[n]), names[name])
			if (is_near || kind[i] == "overlay")
				fault("unknown", name, i, name_of(word[n]), near)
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

	# Below a bare dtoverlay=, all goes to the board.
	count = is_entry(scope_end, "") ? scope(scope_end, member, reach) : 0
	for (n = 1; n <= count; n++) {
		i = member[n]
		if (reach[n] == "on" && split(taken(overlay[e], words[i]), word, ",") && !board_takes(word[1]))
			fault("stray", overlay[e], i, word[1])
	}

	if (setting("", effective(e), "i2c-path") == "i2c_gpio" && on_header(effective(e)) &&
	    bus_line(overlay[e], effective(e)) && header_i2c_line())
		fault("i2c", overlay[e], header_i2c_line())
}

function is_covered(e,    i) {
	for (i = 1; i <= lines; i++)
		if (is_entry(i, overlay[e]) && state[i] == "on" &&
		    same_place(overlay[e], effective(e), effective(i)))
			return 1
	return 0
}

function list_entry(e,    count, member, reach, n, i, long, messy, near) {
	count = 0
	if (overlay[e] in ours && kind[e] == "overlay" && state[e] != "off") {
		check_entry(e)
		count = scope(e, member, reach)
	} else if (kind[e] == "overlay" && state[e] == "on" && overlay[e] ~ /^(st|sp|ht)/) {
		near = nearest(overlay[e], our_names())
		if (is_near)
			fault("overlay", near, e, overlay[e])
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
	      field(taken(overlay[e], effective(e))) \
	      field(overlay[e] in ours && is_covered(e) ? "yes" : "") \
	      field(long ? "yes" : "") field(messy ? "yes" : "") field()
}

function list_prefixes(    os, own, doubted) {
	os = "os_prefix" in value ? value["os_prefix"] : \
	     to_number(value["upstream_kernel"]) > 0 ? "upstream/" : ""
	own = "overlay_prefix" in value ? value["overlay_prefix"] : "overlays/"
	doubted = unsure["overlay_prefix"] ? unsure["overlay_prefix"] : unsure["os_prefix"]
	print "prefix" field(os) field(own) field(doubted ? where(doubted) : "") \
	      field(join(seen["os_prefix"], os)) field(seen["overlay_prefix"]) field()
}

BEGIN {
	for (path in included)
		if (size[path])
			print "read" field(path)
	if (is_stub)
		print "stub"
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
