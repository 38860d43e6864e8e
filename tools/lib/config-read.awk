# SPDX-License-Identifier: GPL-2.0-only
#
# After overlays.awk: what a Pi's firmware does with config.txt. All input comes
# from the environment, as "awk -v" would expand it: config, the file's path; and
# board_model, serial, revision and board_names, which describe the board.
#
# Line i of `lines`, counting through included files, has:
#   file, number, text    where it is, and what it holds
#   section, state        the filter above it; on, off, or maybe if that cannot be judged
#   kind                  overlay, param, gpio, or comment for an overlay behind a #
#   overlay               its name, which is empty in a bare dtoverlay=
#   words, heard          its parameters, and those within the firmware's LIMIT
#   remark, untidy        a comment after them; whether they may be misread
#   gpios                 the numbers and ranges of a gpio= line
#   glued                 the overlay of ours whose line has run into another
#
# Each file has raw[path, n] and ending[path, n] for its size[path] lines, and
# locked[path] if its first lines say that it must not be edited. user_file is a file
# for the user's own lines, such as usercfg.txt, if config.txt ends by including one.

# The model filters that this board passes, or nothing if it is not a Pi
function model_filters(    m) {
	m = tolower(ENVIRON["board_model"])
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

function serial_verdict(wanted,    serial) {
	serial = ENVIRON["serial"]
	if (serial == "" || to_number(wanted) < 0)
		return "maybe"
	serial = substr(serial, length(serial) > 8 ? length(serial) - 7 : 1)
	return to_number("0x" serial) == to_number(wanted) ? "on" : "off"
}

# Bits 4 to 11 of a revision code are the board type, if bit 23 is set.
function type_verdict(wanted,    code) {
	code = ENVIRON["revision"]
	gsub(/ /, "", code)
	if (substr(code, 3, 1) !~ /[89a-f]/ || to_number(wanted) < 0)
		return "maybe"
	return to_number("0x" substr(code, 6, 2)) == to_number(wanted) ? "on" : "off"
}

function judge(group, verdict, title) {
	if (verdict != "") {
		verdicts[group] = verdict
		headings[group] = title
	}
	now = "on"
	heading = title
	for (group in verdicts) {
		if (verdicts[group] != "on" && now != "off") {
			now = verdicts[group]
			heading = headings[group]
		}
	}
}

function make_uncertain(group) {
	if (group in verdicts && verdicts[group] == "off")
		verdicts[group] = "maybe"
}

# A filter replaces the previous one of its kind; those of other kinds still apply.
# Whether a board-type and a model count as the same kind is not documented.
function filter(title,    name, passed) {
	name = tolower(substr(title, 2, length(title) - 2))
	if (name == "all") {
		split("", verdicts)
		judge("", "", "")
	} else if (name ~ /^(pi|cm)[0-9]+[a-z+]?$/) {
		make_uncertain("board-type")
		passed = model_filters()
		judge("model", passed == "" ? "maybe" : index(passed, " " name " ") ? "on" : "off", title)
	} else if (name ~ /^board-type=/) {
		make_uncertain("model")
		judge("board-type", type_verdict(value_of(name)), title)
	} else if (name ~ /^0x/) {
		judge("serial", serial_verdict(name), title)
	} else if (name == "none" || name == "tryboot") {
		judge(name, "off", title)
	} else if (name ~ /^hdmi:[01]$/) {
		judge("hdmi", "on", title)
	} else {
		judge("other", "maybe", title)
	}
}

function list_of(line,    count, word, n, list) {
	sub(/#.*/, "", line)
	count = split(line, word, ",")
	for (n = 1; n <= count; n++)
		list = join(list, trim(word[n]))
	return list
}

function read_parameters(i, line,    start) {
	kind[i] = tolower(line) ~ /^[ \t]*[a-z_]*overlay/ ? "overlay" : "param"
	start = index(line, "=") + 1
	if (kind[i] == "overlay") {
		match(substr(line, start), /^[^,:#]*[,:]?/)
		overlay[i] = substr(line, start, RLENGTH)
		start += RLENGTH
		sub(/[,:]$/, "", overlay[i])
		overlay[i] = trim(overlay[i])
	}
	words[i] = list_of(substr(line, start))
	heard[i] = start > LIMIT ? "" : list_of(substr(line, start, LIMIT - start + 1))
	if (match(line, /#/))
		remark[i] = substr(line, RSTART)
	untidy[i] = trim(line) ~ /[ \t#]/ || line ~ /^[^=]*[A-Z]/ || line != text[i]
}

# "tee -a" glues our line to the last one if that had no newline. In a comment, this
# shows as "dtoverlay" directly after a word or the end of a sentence.
function find_glue(i, line,    name, at, before, after) {
	for (name in ours) {
		at = index(tolower(line), "dtoverlay=" name)
		if (!at)
			continue
		before = substr(line, 1, at - 1)
		after = tolower(substr(line, at + length("dtoverlay=" name)))
		if (before ~ /^[# \t]*$/) {
			if (before !~ /#/ && after ~ /^([^,:#]*|[^#]*dt(overlay|param))=/)
				glued[i] = name
		} else if (before !~ /#/ || before ~ /[A-Za-z0-9.!?)]$/) {
			glued[i] = name
		}
	}
}

function read_setting(i, line,    key) {
	key = tolower(trim(name_of(line)))
	if (key !~ /^(os_prefix|overlay_prefix|upstream_kernel|kernel)$/ || !sub(/^[^=]*=/, "", line))
		return
	sub(/[ \t]#.*/, "", line)
	line = trim(line)
	seen[key] = join(seen[key], line)
	if (state[i] != "off") {
		value[key] = line
		unsure[key] = state[i] == "maybe" ? i : 0
	}
}

function shell_quote(s,    count, part, n) {
	count = split(s, part, "'")
	s = part[1]
	for (n = 2; n <= count; n++)
		s = s "'\"'\"'" part[n]
	return "'" s "'"
}

# One file can have several names: ./a.txt, or A.TXT on vfat. All must become the
# same name, or the edits made under one would overwrite those under another.
function first_name(path,    known) {
	for (known in size)
		if (known == path || !system("[ " shell_quote(known) " -ef " shell_quote(path) " ]"))
			return known
	return path
}

# A filter in an included file also applies to the lines after the include.
function include(i, path,    before, group) {
	before = filters
	if (path in included && state[i] != "off")
		filters += has_filter[path]
	else
		read_file(path, state[i], section[i])
	user_file = state[i] == "on" && !(path in locked) && path ~ "user[^/]*$" ? path : ""
	if (filters != before && (state[i] == "maybe" || lines == i)) {
		for (group in verdicts)
			make_uncertain(group)
		judge("other", "maybe", "the filters of " path)
	}
}

function read_line(i, line, limit,    cut) {
	if (number[i] == 1 && index(line, BOM) == 1)
		line = substr(line, 4)
	cut = trim(substr(line, 1, LIMIT))
	find_glue(i, line)
	if (cut !~ /^(#|$)/)
		user_file = ""
	if (cut ~ /^\[.*\]/) {
		if (limit != "off") {
			filter(substr(cut, 1, index(cut, "]")))
			filters++
		}
	} else if (tolower(cut) ~ /^(dt|device_tree_)(overlay|param)[ \t]*=/) {
		read_parameters(i, line)
	} else if (cut ~ /^#[# \t]*dtoverlay=/) {
		read_parameters(i, substr(line, index(line, "dtoverlay=")))
		kind[i] = "comment"
	} else if (tolower(cut) ~ /^gpio[ \t]*=/) {
		kind[i] = "gpio"
		gpios[i] = list_of(name_of(value_of(cut)))
	} else if (tolower(cut) ~ /^include[ \t]/) {
		sub(/[ \t]#.*/, "", cut)
		include(i, first_name(folder trim(substr(cut, 8))))
	} else {
		read_setting(i, cut)
	}
}

function add_raw(path, line, end) {
	raw[path, ++size[path]] = line
	ending[path, size[path]] = end
}

# A line ends in LF, CR LF, CR or, at the end of the file, nothing.
function load(path,    status, piece, whole, count, part, n, line, end, at) {
	size[path] = 0
	# Read the file as one record, or awk would hide whether it ends in a newline.
	RS = "^$"
	while ((status = (getline piece < path)) > 0)
		whole = whole piece
	close(path)
	# The firmware passes over a missing include.
	if (status < 0 && (whole != "" || path == config))
		exit 1
	count = split(whole, part, "\n")
	for (n = 1; n <= count; n++) {
		line = part[n]
		end = n == count ? "" : sub(/\r$/, "", line) ? "\r\n" : "\n"
		while ((at = index(line, "\r"))) {
			add_raw(path, substr(line, 1, at - 1), "\r")
			line = substr(line, at + 1)
		}
		if (line end != "")
			add_raw(path, line, end)
	}
}

function read_head(path,    n, line) {
	for (n = 1; n <= size[path]; n++) {
		line = tolower(raw[path, n])
		if (line ~ /^[ \t]*([a-z_0-9]+=|\[|include )/)
			return
		if (line ~ /(do not|don't) (edit|modify|change)( this file|[^a-z]*$| by hand)/ ||
		    line ~ /this file (is|was|will be) ([a-z]+ )?(generated|managed|overwritten)/ ||
		    line ~ /(automatically |auto-?)generated (by|file|from)/)
			locked[path] = 1
		if (path in locked && index(line, "moved to /boot/firmware"))
			is_stub = 1
	}
}

# `limit` and `title` are the state and section of the line that includes it.
function read_file(path, limit, title,    n, i, before) {
	if (path in reading)
		return
	reading[path] = 1
	if (!(path in size)) {
		load(path)
		read_head(path)
	}
	if (limit != "off")
		included[path] = 1
	before = filters
	for (n = 1; n <= size[path]; n++) {
		i = ++lines
		file[i] = path
		number[i] = n
		text[i] = raw[path, n]
		state[i] = limit == "on" || now == "off" ? now : limit
		section[i] = state[i] == now ? heading : title
		read_line(i, text[i], limit)
	}
	has_filter[path] = filters != before
	delete reading[path]
}

function where(i) {
	return "line " number[i] " of " file[i]
}

# Does line i apply on exactly the boards where line e does?
function goes_with(e, i) {
	return file[i] == file[e] && section[i] == section[e] && state[i] == state[e]
}

function is_entry(i, name) {
	return kind[i] == "overlay" && overlay[i] == name && !(i in glued)
}

# An overlay's scope lasts until the next dtoverlay=. Sets member[n] to each
# dtparam line that may be in e's, and reach[n] to on, off or maybe.
function scope(e, member, reach,    i, count, rival) {
	for (i = e + 1; i <= lines; i++) {
		if (kind[i] == "overlay" && (state[i] == "on" || goes_with(e, i)))
			break
		if (kind[i] == "overlay" && state[i] == "maybe")
			rival = i
		if (kind[i] != "param" || (rival && goes_with(rival, i)))
			continue
		member[++count] = i
		reach[count] = rival && state[i] == "on" ? "maybe" : goes_with(e, i) ? "on" : state[i]
	}
	scope_end = i
	return count + 0
}

function taken(name, list,    count, word, n, result) {
	count = split(list, word, ",")
	for (n = 1; n <= count; n++)
		if (takes(name, word[n]))
			result = join(result, word[n])
	return result
}

# The parameters that reach entry e's overlay
function effective(e,    count, member, reach, n, list) {
	list = merge("", heard[e])
	count = kind[e] == "overlay" ? scope(e, member, reach) : 0
	for (n = 1; n <= count; n++)
		if (reach[n] == "on")
			list = merge(list, overlay[e] in ours ? taken(overlay[e], heard[member[n]]) : heard[member[n]])
	return list
}

# The number of the i2c-gpio bus that an LCD's parameters name, or -1. The alias
# i2c_gpio always means bus 0, and bus=N makes the node /i2c@N, with N in hex.
function gpio_bus(list,    path) {
	path = setting("", list, "i2c-path")
	return path == "i2c_gpio" ? 0 : sub("^/i2c@", "0x", path) ? to_number(path) : -1
}

function bus_number(list) {
	return to_number(setting("", join("bus=0", list), "bus"))
}

# The start of the name of the overlay that makes a panel's bus
function bus_name(name, list) {
	if (name == "st7565r")
		return substr(chip_select(list), 1, 5)
	return gpio_bus(list) >= 0 ? "i2c-gpio" : setting("", list, "i2c-path")
}

# The last line in force that makes that bus, or 0
function bus_line(name, list,    bus, i) {
	bus = bus_name(name, list)
	for (i = lines; i && bus != ""; i--)
		if (kind[i] == "overlay" && state[i] == "on" && index(overlay[i], bus) == 1 &&
		    (bus != "i2c-gpio" || bus_number(effective(i)) == gpio_bus(list)))
			return i
	return 0
}

# The parameters of a new i2c-gpio bus for this LCD
function weak_bus(list) {
	return join(ENVIRON["weak_bus"], gpio_bus(list) > 0 ? "bus=" gpio_bus(list) : "")
}

function is_header_bus(i) {
	return state[i] == "on" && is_entry(i, "i2c-gpio") &&
	       to_number(setting("", effective(i), "i2c_gpio_sda")) == 2
}

# Is the LCD on GPIOs 2 and 3? If its i2c-gpio bus is missing, add makes it there.
function on_header(list,    bus) {
	if (gpio_bus(list) < 0)
		return setting("", list, "i2c-path") ~ /^(i2c1|i2c_arm)?$/
	bus = bus_line("splc792a", list)
	return !bus || is_header_bus(bus)
}

# Two lines are for one segment display if they give it the same name. If the new
# line gives none, a shared pin decides, unless the user named the old one.
function same_glass(new, old,    node, pin, n, m) {
	node = setting("ht162x", old, "node")
	if (listed("node", keys_of(new)))
		return setting("ht162x", new, "node") == node
	if (index(node, setting("ht162x", "", "node")) != 1)
		return 0
	split("cs_pin,wr_pin,data_pin", pin, ",")
	for (n in pin)
		for (m in pin)
			if (to_number(setting("ht162x", new, pin[n])) == to_number(setting("ht162x", old, pin[m])))
				return 1
	return 0
}

# For our overlays and i2c-gpio: would an entry with the parameters `new` be for
# the same thing as one with `old`?
function same_place(name, new, old) {
	if (name == "st7565r")
		return chip_select(new) == chip_select(old)
	if (name == "splc792a")
		return same_number(name, new, old, "addr") && ((on_header(new) && on_header(old)) ||
			setting("", new, "i2c-path") == setting("", old, "i2c-path") ||
			(gpio_bus(new) >= 0 && gpio_bus(new) == gpio_bus(old)))
	if (name == "ht162x")
		return same_number(name, new, old, "cs_pin") || same_glass(new, old)
	return same_number(name, new, old, "i2c_gpio_sda")
}

# The line that leaves the Pi's own I2C controller on GPIOs 2 and 3, or 0
function header_i2c_line(    i, count, word, n, line) {
	for (i = 1; i <= lines; i++) {
		count = state[i] != "off" && kind[i] != "comment" ? split(heard[i], word, ",") : 0
		for (n = 1; n <= count; n++)
			if (name_of(word[n]) ~ /^i2c(1|_arm)?$/ && (kind[i] == "param" || overlay[i] in ours))
				line = to_number(value_of(word[n])) ? i : state[i] == "on" ? 0 : line
	}
	return line + 0
}

# A field of a record for config.sh. Control characters must not reach a terminal.
function field(s) {
	gsub(/[[:cntrl:]]/, "?", s)
	return "\037" s
}

BEGIN {
	LIMIT = 98
	BOM = "\357\273\277"
	now = "on"
	filters = 0
	folder = config = ENVIRON["config"]
	sub("[^/]*$", "", folder)
	if (config != "")
		read_file(config, "on", "")
}
