# SPDX-License-Identifier: GPL-2.0-only
#
# Print the finished lines of a file as a panel can take them: as plain UTF-8, a
# line for each row. If there are too many, join=1 joins them, and otherwise the
# latest win.
#
#   -v rows=N -v most=N -v unit=bytes|characters    for a panel that scrolls
#   -v width=N -v height=N                          for pixels; see lay_out()

BEGIN {
	TAIL = "[\200-\277]"
	UTF8 = "^([\302-\337]|\340[\240-\277]|[\341-\354\356\357]" TAIL "|\355[\200-\237]|" \
		"(\360[\220-\277]|[\361-\363]" TAIL "|\364[\200-\217])" TAIL ")" TAIL
	split("€ ? ‚ ƒ „ … † ‡ ˆ ‰ Š ‹ Œ ? Ž ? ? ‘ ’ “ ” • – — ˜ ™ š › œ ? ž Ÿ", high, " ")
	for (code = 128; code < 256; code++)
		WINDOWS_1252[sprintf("%c", code)] = code < 160 ? high[code - 127] : \
			sprintf("%c%c", 192 + int(code / 64), 128 + code % 64)
	# Joiners, variation selectors and skin tones
	NO_WIDTH = "\342\200[\213-\217]|\357\270[\200-\217]|\360\237\217[\273-\277]"

	# DejaVu Sans Mono's cell for each point of its size, and the least legible size
	CELL_WIDTH = 0.6
	CELL_HEIGHT = 1.2
	SMALLEST = 10

	RS = "\001"
}

{ text = text $0 }

# Take out what a terminal would not show.
function plain(s) {
	gsub("\033[]PX^_][^\007\033]*\007?", "", s)
	gsub("\033(\\[[ -?]*[@-~]?|[ -/]*[0-~]?)", "", s)
	gsub(/\t/, " ", s)
	gsub("^\377\376|^\376\377|\357\273\277|[\001-\037\177]", "", s)
	if (width)
		gsub(NO_WIDTH, "", s)
	sub(/ +$/, "", s)
	return s
}

# Put up to LIMIT characters of S in char[], and return how many. As in the
# drivers, what is not UTF-8 is Windows-1252.
function decode(s, limit,    at, n, c) {
	for (at = 1; at <= length(s) && n < limit; at++) {
		c = substr(s, at, 1)
		if (!(c in WINDOWS_1252)) {
			char[++n] = c
		} else if (match(substr(s, at, 4), UTF8)) {
			char[++n] = substr(s, at, RLENGTH)
			at += RLENGTH - 1
		} else {
			char[++n] = WINDOWS_1252[c]
		}
	}
	return n + 0
}

function chars(from, to,    s) {
	while (from <= to)
		s = s char[from++]
	return s
}

function cut(s,    n, i, bytes) {
	n = decode(s, most)
	for (i = 1; i <= n; i++)
		if (unit == "bytes" && (bytes += length(char[i])) > most)
			break
	return chars(1, i - 1)
}

function joined(from,    s) {
	for (; from <= count; from++)
		s = s (s == "" || line[from] == "" ? "" : " ") line[from]
	return s
}

function fill_rows(    first, i) {
	if (join && count > rows) {
		line[rows] = joined(rows)
		count = rows
	}
	first = count > rows ? count - rows : 0
	for (i = first + 1; i <= first + rows; i++)
		print i <= count ? cut(line[i]) : ""
}

# Break S into rows, at spaces where it has them. Sets "used" and "widest".
function wrap(s,    n, from, to, out) {
	n = decode(s, rows * (columns + 1))
	used = widest = 0
	for (from = 1; !used || (from <= n && used < rows); from = to + 1) {
		to = n
		if (n - from >= columns) {
			for (to = from + columns - 1; to >= from && char[to + 1] != " "; to--)
				;
			if (to < from)
				to = from + columns - 1
		}
		out = out chars(from, to) "\n"
		used++
		if (to - from >= widest)
			widest = to - from + 1
		to += char[to + 1] == " "
	}
	return out
}

# Print the largest size of type that fits, and then the rows.
function lay_out(    i, more, out, total, longest, size) {
	columns = int(width / (CELL_WIDTH * SMALLEST)) + (width < CELL_WIDTH * SMALLEST)
	rows = int(height / (CELL_HEIGHT * SMALLEST)) + (height < CELL_HEIGHT * SMALLEST)
	for (i = count; i > 0; i--) {
		more = wrap(line[i])
		if (total + used > rows)
			break
		out = more out
		total += used
		if (widest > longest)
			longest = widest
	}
	if (join && i > 0) {
		out = wrap(joined(1))
		total = used
		longest = widest
	}

	# A character's width is rounded to whole dots.
	size = int(int(width / (longest ? longest : 1)) / CELL_WIDTH)
	if (size * CELL_HEIGHT * total > height)
		size = int(height / (CELL_HEIGHT * total))
	printf "%d\n%s", (size > SMALLEST ? size : SMALLEST), out
}

END {
	finished = split(text, raw, /\r+\n?|\n/) - 1
	for (i = 1; i <= finished; i++) {
		# A form feed starts a new screen, as on /dev/lcd.
		if (sub(/^.*\f/, "", raw[i]))
			count = 0
		line[++count] = plain(raw[i])
	}
	while (count && line[count] == "")
		count--

	if (width)
		lay_out()
	else
		fill_rows()
}
