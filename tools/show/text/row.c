// SPDX-License-Identifier: GPL-2.0-only
/* One row of a text panel: how much of a line its driver can show, and what to write to it */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "text/rows.h"

/* The drivers' limits: characters for a character LCD, and bytes for a segment display */
#define MAX_LENGTH	255

/* Return: the length of the line as a driver spells it in @chars, with ℃ as °C. */
static int spell(const struct line *line, u8 chars[MONOLCD_MAX_SPELLING * LINE_CELLS])
{
	int len = 0;

	for (int i = 0; i < line->len; i++) {
		u32 c = line->cells[i].c;
		const u16 *spelling = monolcd_spelling(c);

		if (!spelling)
			chars[len++] = c > 0x7f ? '?' : c;
		for (; spelling && *spelling; spelling++)
			chars[len++] = *spelling > 0x7f ? '?' : *spelling;
	}

	return len;
}

/* Return: whether the character at @i is a point or a colon that needs no digit of its own. */
static bool is_free_mark(const u8 *chars, int len, int i, bool has_point, bool has_colon)
{
	bool in_number = i + 1 < len && isdigit(chars[i - 1]) && isdigit(chars[i + 1]);

	if (chars[i] == ':')
		return in_number || has_colon || has_point;

	return has_point && (chars[i] == '.' || (chars[i] == ',' && in_number));
}

/* Return: how many characters do not fit, wherever the driver lets the text start. */
static int segment_overflow(const u8 *chars, int len, const struct row_shape *row)
{
	int most = 0;

	for (int first = 0; first < row->width; first++) {
		int i = 0;

		for (int digit = first; digit < row->width && i < len; digit++) {
			if (++i < len &&
			    is_free_mark(chars, len, i, row->points[digit], row->colons[digit]))
				i++;
		}
		most = MAX(most, i);
	}

	return len - most;
}

/* Return: how many characters of the line do not fit. */
int row_overflow(const struct line *line, const struct row_shape *row, bool segments)
{
	u8 chars[MONOLCD_MAX_SPELLING * LINE_CELLS];
	int len = spell(line, chars);

	return segments ? segment_overflow(chars, len, row) : MAX(len - row->width, 0);
}

/* Return: how many characters or digits the line takes, if each digit had a point. */
int row_width(const struct line *line, bool segments)
{
	u8 chars[MONOLCD_MAX_SPELLING * LINE_CELLS];
	int len = spell(line, chars), width = 0;

	for (int i = 0; i < len; width++) {
		if (++i < len && segments && is_free_mark(chars, len, i, true, true))
			i++;
	}

	return width;
}

/* Return: whether the cell at @i leaves a scrolling row together with the one before it. */
bool row_skips(const struct line *line, int i, const struct row_shape *row, bool segments)
{
	u8 chars[3];

	if (!segments || !i || i + 1 >= line->len)
		return false;

	for (int at = 0; at < 3; at++)
		chars[at] = MIN(line->cells[i - 1 + at].c, 0x7f);

	return is_free_mark(chars, 3, 1, row->points[0], row->colons[0]);
}

/* Write as many whole cells as fit in both limits. */
static void encode(const struct line *line, char *utf8, int max_bytes, int max_chars)
{
	int len = 0, chars = 0;

	for (const struct cell *cell = line->cells; cell < line->cells + line->len; cell++) {
		char bytes[(1 + CELL_MARKS) * MONOLCD_UTF8_MAX];
		int size = monolcd_utf8_put(cell->c, bytes);

		chars++;
		for (int i = 0; i < CELL_MARKS && cell->marks[i]; i++) {
			size += monolcd_utf8_put(cell->marks[i], bytes + size);
			chars += !monolcd_has_no_width(cell->marks[i]);
		}
		if (len + size > max_bytes || chars > max_chars)
			break;
		memcpy(utf8 + len, bytes, size);
		len += size;
	}
	utf8[len] = '\0';
}

/* Make the @text for a driver. The character LCD's adds its own gap to a line that scrolls. */
void row_encode(struct line *line, const struct row_shape *row, bool segments,
		struct row_text *text)
{
	line->len = MIN(line_trimmed_len(line), MAX_LENGTH);
	text->overflow = row_overflow(line, row, segments);

	encode(line, text->utf8, segments ? MAX_LENGTH - row_gap(true) : MAX_ROW_BYTES, MAX_LENGTH);
	if (segments && text->overflow)
		sprintf(text->utf8 + strlen(text->utf8), "%*s", row_gap(true), "");
}
