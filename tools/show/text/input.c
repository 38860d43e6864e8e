// SPDX-License-Identifier: GPL-2.0-only
/*
 * From bytes to characters, with the drivers' decoder. A driver chooses between
 * UTF-8 and Windows-1252 for a whole text. A stream may never end, so here the
 * first character beyond ASCII decides for the rest of its line.
 */

#include <string.h>

#include "text/terminal.h"

static bool is_utf16(enum monolcd_encoding encoding)
{
	return encoding == MONOLCD_UTF16_LE || encoding == MONOLCD_UTF16_BE;
}

static void follow_encoding(struct input *input, u32 c, int bytes)
{
	if (is_utf16(input->encoding))
		return;

	if (c == '\n' || c == '\r') {
		input->encoding = MONOLCD_UTF8;
		input->non_ascii = false;
	} else if (c > 0x7f && !input->non_ascii) {
		input->encoding = bytes > 1 ? MONOLCD_UTF8 : MONOLCD_WINDOWS_1252;
		input->non_ascii = true;
	}
}

static void decode_pending(struct input *input, struct terminal *term)
{
	int count;
	u32 c;

	while ((count = monolcd_get(input->encoding, input->pending, input->len, &c))) {
		follow_encoding(input, c, count);
		terminal_put(term, c);
		input->len -= count;
		if (input->len)
			memmove(input->pending, input->pending + count, input->len);
	}
}

/* Return: false while the first byte might be half of UTF-16's byte-order mark. */
static bool start(struct input *input)
{
	enum monolcd_encoding encoding = monolcd_detect(input->pending, input->len);

	if (is_utf16(encoding))
		input->encoding = encoding;
	input->started = input->len > 1 || input->pending[0] < 0xfe;

	return input->started;
}

/* The input may come in pieces of any size. */
void input_feed(struct input *input, struct terminal *term, const void *bytes, size_t len)
{
	for (const u8 *byte = bytes; len; len--) {
		input->pending[input->len++] = *byte++;
		if (input->started || start(input))
			decode_pending(input, term);
	}
}

/* As in the drivers, a last 0xe9 is truncated UTF-8 after other UTF-8, and otherwise an é. */
static void flush(struct input *input, struct terminal *term)
{
	if (input->encoding == MONOLCD_UTF8 && !input->non_ascii) {
		input->encoding = MONOLCD_WINDOWS_1252;
		decode_pending(input, term);
	}
}

void input_end(struct input *input, struct terminal *term)
{
	flush(input, term);
	terminal_end(term);
}

/* Each argument is a line. Those that the terminal has no row for share its last one. */
void input_arguments(struct terminal *term, char *const *lines, int count)
{
	for (int i = 0; i < count; i++) {
		struct input input = { 0 };

		input_feed(&input, term, lines[i], strlen(lines[i]));
		flush(&input, term);
		term->overflowed |= i >= TEXT_LINES;
		terminal_put(term, term->row < TEXT_LINES - 1 ? '\n' : ' ');
	}
	terminal_end(term);
}
