// SPDX-License-Identifier: GPL-2.0-only
/* What users write to the ram and message attributes. */

#include <linux/string.h>

#include "../common/compat.h"
#include "../common/parse.h"
#include "encode.h"
#include "text.h"

#define UTF8_DEGREE		"\xc2\xb0"
#define UTF8_BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* Apply "[address:]digits" to @ram, or return -EINVAL and leave it alone. */
int ht162x_parse_ram(const char *buf, size_t len, u8 *ram, unsigned int size)
{
	const char *colon = memchr(buf, ':', len), *end = buf + len;
	u8 nibbles[HT162X_MAX_ADDRESSES];
	unsigned int count = 0;
	u32 address = 0;

	if (colon) {
		if (monolcd_parse_uint(buf, colon - buf, size - 1, &address))
			return -EINVAL;
		buf = colon + 1;
	}

	for (; buf < end; buf++) {
		int digit = hex_to_bin(*buf);

		if (isspace(*buf))
			continue;
		if (digit < 0 || address + count == size)
			return -EINVAL;
		nibbles[count++] = digit;
	}
	if (!count)
		return -EINVAL;

	memcpy(ram + address, nibbles, count);

	return 0;
}

static bool ht162x_starts_with(const char *buf, size_t len, const char *prefix)
{
	return len >= strlen(prefix) && !memcmp(buf, prefix, strlen(prefix));
}

/* Return: the bytes of the character at @buf. One that is not UTF-8 stands alone. */
static size_t ht162x_char_len(const u8 *buf, size_t len)
{
	size_t want = buf[0] < 0xc2 ? 1 : buf[0] < 0xe0 ? 2 : buf[0] < 0xf0 ? 3 : 4;
	size_t i;

	for (i = 1; i < want; i++) {
		if (i == len || (buf[i] & 0xc0) != 0x80)
			return 1;
	}

	return want;
}

/**
 * ht162x_parse_message() - turn a message into one byte a character
 * @buf: the message
 * @len: its length, with any line ending
 * @text: the result; untouched on error
 *
 * Return: the length without the line ending, or -EINVAL.
 */
int ht162x_parse_message(const char *buf, size_t len, struct ht162x_text *text)
{
	size_t i;

	if (len && buf[len - 1] == '\n')
		len--;
	if (len && buf[len - 1] == '\r')
		len--;
	if (len > HT162X_MAX_MESSAGE || memchr(buf, '\0', len))
		return -EINVAL;

	text->len = 0;
	for (i = 0; i < len; i += ht162x_char_len((const u8 *)buf + i, len - i)) {
		u8 c = buf[i];

		if (ht162x_starts_with(buf + i, len - i, UTF8_BYTE_ORDER_MARK))
			continue;

		/* A lone B0 is the degree sign of Latin-1. */
		if (c == HT162X_DEGREE || ht162x_starts_with(buf + i, len - i, UTF8_DEGREE))
			c = HT162X_DEGREE;
		else if (!isascii(c))
			c = '?';
		else if (c == ',' && i && i + 1 < len && isdigit(buf[i - 1]) && isdigit(buf[i + 1]))
			c = '.';
		text->chars[text->len++] = c;
	}

	return len;
}
