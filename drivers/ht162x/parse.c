// SPDX-License-Identifier: GPL-2.0-only
/* What users write to the attributes for RAM and text. */

#include <linux/string.h>

#include "../common/compat.h"
#include "../common/decode.h"
#include "../common/parse.h"
#include "text.h"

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

/**
 * ht162x_parse_message() - turn a message into one byte a character
 * @message: from monolcd_decode(), of up to HT162X_MAX_MESSAGE bytes
 * @text: the result, in which a space parts the lines
 */
void ht162x_parse_message(const char *message, struct ht162x_text *text)
{
	u8 *chars = text->chars;
	unsigned int i, len = 0;

	while (*message) {
		u32 c = monolcd_next_char(&message);

		if (c) {
			len += monolcd_nearest(c, chars + len);
		} else if (*message) {
			chars[len++] = ' ';
			message++;
		}
	}

	for (i = 1; i + 1 < len; i++) {
		if (chars[i] == ',' && isdigit(chars[i - 1]) && isdigit(chars[i + 1]))
			chars[i] = '.';
	}
	text->len = len;
}
