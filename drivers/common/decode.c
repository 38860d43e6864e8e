// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decoding of the text that users write to a file. monolcd_decode() converts any
 * supported encoding and line ending to plain UTF-8, which is also what reading
 * the file gives back. monolcd_next_char() then splits that into characters.
 *
 * "monolcd show" compiles this file and unicode.c too, so that it reads its input
 * in the same way.
 */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/string.h>

#include "unicode.h"

#define ASCII_BEL		0x07
#define ASCII_ESC		0x1b
#define UNICODE_REPLACEMENT	0xfffd
#define SURROGATE_HIGH		0xd800
#define SURROGATE_LOW		0xdc00
#define SURROGATE_BITS		0x03ff

/* Codes 80 to 9f; the rest are their own code points. Five are not assigned. */
static const u16 monolcd_windows_1252[] = {
	0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
	0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
};

static u16 monolcd_utf16_unit(const u8 *bytes, bool big_endian)
{
	return big_endian ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

static int monolcd_utf16_get(const u8 *bytes, size_t len, bool big_endian, u32 *c)
{
	u16 low;

	if (len < 2)
		return 0;

	*c = monolcd_utf16_unit(bytes, big_endian);
	if ((*c & ~SURROGATE_BITS) == SURROGATE_HIGH) {
		if (len < 4)
			return 0;
		low = monolcd_utf16_unit(bytes + 2, big_endian);
		if ((low & ~SURROGATE_BITS) == SURROGATE_LOW) {
			*c = 0x10000 + ((*c & SURROGATE_BITS) << 10 | (low & SURROGATE_BITS));
			return 4;
		}
	}
	if (*c >= SURROGATE_HIGH && *c <= (SURROGATE_LOW | SURROGATE_BITS))
		*c = UNICODE_REPLACEMENT;

	return 2;
}

/* Return: the length of the character at @bytes, or 0 if they end before it does. */
int monolcd_get(enum monolcd_encoding encoding, const u8 *bytes, size_t len, u32 *c)
{
	int count;

	if (!len)
		return 0;

	switch (encoding) {
	case MONOLCD_UTF16_LE:
	case MONOLCD_UTF16_BE:
		return monolcd_utf16_get(bytes, len, encoding == MONOLCD_UTF16_BE, c);
	case MONOLCD_UTF8:
		count = monolcd_utf8_get(bytes, len, c);
		if (count >= 0)
			return count;
		/*
		 * An invalid byte means Windows-1252, unless a byte-order mark says
		 * that this is UTF-8.
		 */
		fallthrough;
	default:
		*c = *bytes >= 0x80 && *bytes < 0xa0 ? monolcd_windows_1252[*bytes - 0x80] : *bytes;
		return 1;
	}
}

static bool monolcd_starts_with(const u8 *bytes, size_t len, const char *mark)
{
	return len >= strlen(mark) && !memcmp(bytes, mark, strlen(mark));
}

/* Return: the encoding of a text that starts with these @bytes. */
enum monolcd_encoding monolcd_detect(const u8 *bytes, size_t len)
{
	bool multibyte = false;
	int count;
	u32 c;

	if (monolcd_starts_with(bytes, len, "\xef\xbb\xbf"))
		return MONOLCD_UTF8;
	if (monolcd_starts_with(bytes, len, "\xff\xfe"))
		return MONOLCD_UTF16_LE;
	if (monolcd_starts_with(bytes, len, "\xfe\xff"))
		return MONOLCD_UTF16_BE;

	for (; len; bytes += count, len -= count) {
		count = monolcd_utf8_get(bytes, len, &c);
		/* A final 0xe9 is truncated UTF-8 after other UTF-8, and otherwise an é. */
		if (!count && multibyte)
			break;
		if (count <= 0)
			return MONOLCD_WINDOWS_1252;
		multibyte |= count > 1;
	}

	return MONOLCD_UTF8;
}

/* Return: whether @c is part of a control sequence. A line end stops an unfinished one. */
bool monolcd_escaped(enum monolcd_escape *state, u32 c)
{
	enum monolcd_escape was = *state;

	*state = c == ASCII_ESC ? MONOLCD_AFTER_ESC : MONOLCD_IN_TEXT;
	if (c == ASCII_ESC)
		return true;
	if (was == MONOLCD_IN_TEXT || c == '\n' || c == '\r')
		return false;

	/* The Linux console's ESC ] R and ESC ] P have no terminator. */
	if (was == MONOLCD_AFTER_OSC && (c == 'R' || c == 'P')) {
		if (c == 'P')
			*state = MONOLCD_IN_PALETTE;
		return true;
	}
	if (was >= MONOLCD_IN_PALETTE) {
		if (was < MONOLCD_LAST_IN_PALETTE)
			*state = was + 1;
		return true;
	}
	if (was == MONOLCD_IN_STRING || was == MONOLCD_AFTER_OSC) {
		if (c != ASCII_BEL)
			*state = MONOLCD_IN_STRING;
		return true;
	}

	if (c < ' ' || c > '~')
		return false;

	if (was == MONOLCD_AFTER_ESC && c == '[')
		*state = MONOLCD_IN_CSI;
	else if (was == MONOLCD_AFTER_ESC && c == ']')
		*state = MONOLCD_AFTER_OSC;
	else if (was == MONOLCD_AFTER_ESC && strchr("PX^_", c))
		*state = MONOLCD_IN_STRING;
	else if (was == MONOLCD_IN_CSI && c < '@')
		*state = MONOLCD_IN_CSI;
	else if (c < '0')
		*state = MONOLCD_IN_ESCAPE;

	return true;
}

/* Return: whether @c is a control character other than LF, or a byte-order mark. */
bool monolcd_is_control(u32 c)
{
	return (c < ' ' && c != '\n') || (c > '~' && c < 0xa0) || c == 0xfeff;
}

/**
 * monolcd_decode() - bring the contents of a file to one form
 * @file: UTF-8; UTF-16 with a byte-order mark; or else Windows-1252
 * @len: its length. A last character that is cut short is left out.
 * @text: the result: a string of UTF-8 with LF between its lines. Tabs are
 *	spaces. Blank lines and NULs at the end, the last line's end, byte-order
 *	marks, control sequences and other control characters are left out.
 * @size: its room, with the NUL; at least 1
 *
 * Return: the length of @text; -EFBIG if it does not fit; or -EINVAL if @file
 * goes on after a NUL, and so is not text. After an error @text is undefined.
 */
int monolcd_decode(const void *file, size_t len, char *text, size_t size)
{
	enum monolcd_encoding encoding = monolcd_detect(file, len);
	enum monolcd_escape escape = MONOLCD_IN_TEXT;
	bool after_cr = false, after_nul = false, blank = true;
	size_t used = 0, end = 0;
	int count;
	u32 c;

	for (; (count = monolcd_get(encoding, file, len, &c)); file += count, len -= count) {
		bool second_of_pair = after_cr && c == '\n';
		char bytes[MONOLCD_UTF8_MAX];
		unsigned int width;

		after_nul |= !c;
		if (monolcd_escaped(&escape, c))
			continue;

		after_cr = c == '\r';
		if (c == '\r')
			c = '\n';
		else if (c == '\t')
			c = ' ';
		if (second_of_pair || monolcd_is_control(c))
			continue;

		/* What does not fit may yet turn out to be blank lines. */
		width = monolcd_utf8_put(c, bytes);
		if (used + width < size)
			memcpy(text + used, bytes, width);
		used += width;

		if (c == '\n') {
			blank = true;
		} else if (c != ' ' && !monolcd_has_no_width(c)) {
			if (after_nul)
				return -EINVAL;
			blank = false;
		}
		if (!blank)
			end = used;
	}

	if (end >= size)
		return -EFBIG;
	text[end] = '\0';

	return end;
}
EXPORT_SYMBOL_GPL(monolcd_decode);

/* Return: the offset of @line (counted from 0) in @file, or of the last line if there are fewer. */
size_t monolcd_line_start(const void *file, size_t len, unsigned int line)
{
	enum monolcd_encoding encoding = monolcd_detect(file, len);
	size_t at = 0, start = 0;
	u32 c, previous = 0;
	int count;

	for (; (count = monolcd_get(encoding, file + at, len - at, &c)); previous = c) {
		/* A byte-order mark is no part of a line, nor is the LF of a CR LF. */
		bool between = (!at && c == 0xfeff) || (previous == '\r' && c == '\n');

		if (!between && !line)
			break;

		at += count;
		if (between || c == '\r' || c == '\n')
			start = at;
		if (!between && start == at)
			line--;
	}

	return start;
}
EXPORT_SYMBOL_GPL(monolcd_line_start);

/**
 * monolcd_next_char() - take the next character that needs a cell
 * @text: a place in the result of monolcd_decode(), which this moves on
 *
 * Return: the character, joined with its accents; or 0 at the end of the line,
 * with @text at the LF or the NUL.
 */
u32 monolcd_next_char(const char **text)
{
	u32 c, letter = 0;

	while (**text && **text != '\n') {
		int count = monolcd_utf8_get((const u8 *)*text, MONOLCD_UTF8_MAX, &c);

		if (monolcd_has_no_width(c))
			letter = monolcd_join(letter, c);
		else if (!letter)
			letter = c;
		else
			break;
		*text += count;
	}

	return letter;
}
EXPORT_SYMBOL_GPL(monolcd_next_char);
