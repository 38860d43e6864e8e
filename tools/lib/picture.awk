# SPDX-License-Identifier: GPL-2.0-only
#
# Draw a picture for the pixel panel, and print it as octal escapes for send().
# Variables:
#   picture         card, letters, rows or dashes
#   width, height   of the glass
#   rotate          how the viewer's picture is turned on the glass
#   bits, stride    of a framebuffer to print; without them, the chip's RAM,
#   offset          in which the glass starts at this column
#   marks, across   for dashes: their lines if across, otherwise their columns

# Fill a rectangle of the viewer's picture, as the driver turns it.
function fill(left, top, w, h, level,    x, y) {
	for (y = top; y < top + h; y++) {
		for (x = left; x < left + w; x++) {
			if (rotate == 90)
				dot[offset + y, height - 1 - x] = level
			else if (rotate == 180)
				dot[offset + width - 1 - x, height - 1 - y] = level
			else if (rotate == 270)
				dot[offset + width - 1 - y, x] = level
			else
				dot[offset + x, y] = level
		}
	}
}

function letter_f(x, y, h,    pen) {
	pen = h < 7 ? 1 : int(h / 7)
	fill(x, y, pen, h, 255)
	fill(x, y, int(h * 2 / 3), pen, 255)
	fill(x, y + int(h * 3 / 7), int(h / 2), pen, 255)
}

# A frame, an F in its top left corner, and on a framebuffer four greys
function card(    side, i, span) {
	fill(0, 0, wide, 1, 255)
	fill(0, high - 1, wide, 1, 255)
	fill(0, 0, 1, high, 255)
	fill(wide - 1, 0, 1, high, 255)
	side = (wide < high ? wide : high) - 8
	if (side < 5)
		return
	letter_f(4, 4, side)
	span = int(((wide < high ? high : wide) - side - 12) / 4)
	for (i = 0; bits && i < 4; i++) {
		if (wide < high)
			fill(4, side + 8 + i * span, side, span, 51 * (i + 1))
		else
			fill(side + 8 + i * span, 4, span, side, 51 * (i + 1))
	}
}

function letters(    x, y) {
	for (y = 0; y + 16 <= high; y += 16)
		for (x = 0; x + 16 <= wide; x += 16)
			letter_f(x + 3, y + 1, 14)
}

# On line 8n, n + 1 dashes
function rows(    n, i) {
	for (n = 0; n < 8; n++)
		for (i = 0; i <= n; i++)
			fill(MIDDLE + 7 * i, 8 * n, 5, 1, 255)
}

# The dashes are one dot thick, and do not overlap, so that they can be counted.
function dashes(    count, mark, pitch, span, i) {
	count = split(marks, mark, " ")
	pitch = int((across ? MIDDLE_WIDTH : height) / count)
	span = pitch > 3 ? pitch - 2 : pitch > 1 ? pitch - 1 : 1
	for (i = 0; i < count; i++) {
		if (across)
			fill(MIDDLE + i * pitch, mark[i + 1], span, 1, 255)
		else
			fill(mark[i + 1], i * pitch, 1, span, 255)
	}
}

function escape(byte) {
	return sprintf("\\%03o", byte)
}

function print_ram(    page, x, y, byte, line) {
	for (page = 0; page < 8; page++) {
		line = ""
		for (x = 0; x < 132; x++) {
			byte = 0
			for (y = 8 * page + 7; y >= 8 * page; y--)
				byte = 2 * byte + ((x, y) in dot)
			line = line escape(byte)
		}
		print line
	}
}

# With one bit for each dot the driver cannot dither, so dither the greys here.
function print_frame(    x, y, level, byte, line) {
	for (y = 0; y < height; y++) {
		line = ""
		for (x = 0; x < stride * 8 / bits; x++) {
			level = dot[x, y] + 0
			if (bits == 32) {
				line = line escape(level) escape(level) escape(level) escape(0)
			} else if (bits == 16) {
				byte = int(level / 8) * 2049 + int(level / 4) * 32
				line = line escape(byte % 256) escape(int(byte / 256))
			} else {
				byte = (x % 8 ? 2 * byte : 0) + (level > 51 * ((x + 2 * y) % 5))
				if (x % 8 == 7)
					line = line escape(byte)
			}
		}
		print line
	}
}

BEGIN {
	# Every panel that is at least 96 dots wide shows these columns.
	MIDDLE = 36
	MIDDLE_WIDTH = 60
	offset += 0
	wide = rotate % 180 ? height + 0 : width + 0
	high = rotate % 180 ? width + 0 : height + 0

	if (picture == "card")
		card()
	else if (picture == "letters")
		letters()
	else if (picture == "rows")
		rows()
	else
		dashes()

	if (bits)
		print_frame()
	else
		print_ram()
}
