// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8 a byte at a time. What is not valid UTF-8 is ROM codes. */

#include "utf8.h"

#define BYTE_ORDER_MARK	0xfeff
#define REPLACEMENT	0xfffd

/* Return: the length of the character that @lead starts, or 0 if it starts none. */
static unsigned int splc792a_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;

	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/* The second byte's range excludes overlong forms, surrogates and all past U+10FFFF. */
static bool splc792a_utf8_continues(const struct splc792a_utf8 *pending, u8 byte)
{
	u8 lead = pending->len == 1 ? pending->bytes[0] : 0;
	u8 min = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 max = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= min && byte <= max;
}

static u16 splc792a_utf8_decode(const u8 *bytes, unsigned int len)
{
	if (len == 2)
		return (bytes[0] & 0x1f) << 6 | (bytes[1] & 0x3f);
	if (len == 3)
		return (bytes[0] & 0x0f) << 12 | (bytes[1] & 0x3f) << 6 | (bytes[2] & 0x3f);

	/* Nothing past U+FFFF has a drawing. */
	return REPLACEMENT;
}

/* Give up on the pending bytes. Return: how many @cells they made. */
unsigned int splc792a_utf8_flush(struct splc792a_utf8 *pending, u16 *cells)
{
	unsigned int i, count = pending->len;

	for (i = 0; i < count; i++)
		cells[i] = SPLC792A_ROM(pending->bytes[i]);
	pending->len = 0;

	return count;
}

/* Return: how many @cells are now complete, at most SPLC792A_UTF8_MAX. */
unsigned int splc792a_utf8_feed(struct splc792a_utf8 *pending, u8 byte, u16 *cells)
{
	unsigned int count = 0;

	if (!splc792a_utf8_continues(pending, byte))
		count = splc792a_utf8_flush(pending, cells);

	if (!pending->len && !splc792a_utf8_length(byte)) {
		cells[count] = byte >= ' ' && byte <= '~' ? byte : SPLC792A_ROM(byte);
		return count + 1;
	}

	pending->bytes[pending->len++] = byte;
	if (pending->len < splc792a_utf8_length(pending->bytes[0]))
		return count;

	cells[0] = splc792a_utf8_decode(pending->bytes, pending->len);
	pending->len = 0;

	return cells[0] != BYTE_ORDER_MARK;
}
