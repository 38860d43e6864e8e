// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fitting lines to the rows of a text panel. The driver draws and scrolls them;
 * this has to know only whether a line is too long.
 */

#include <ctype.h>
#include <string.h>

#include "text/rows.h"

/* The drivers' limits: characters for a character LCD, and bytes for a segment glass */
#define MAX_LENGTH	255
/* Between the end of a scrolling line and its start. The character LCD adds its own. */
#define SEGMENT_GAP	"  "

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

static int overflow(const struct line *line, const struct row_shape *row, bool segments)
{
	u8 chars[MONOLCD_MAX_SPELLING * LINE_CELLS];
	int len = spell(line, chars);

	return segments ? segment_overflow(chars, len, row) : MAX(len - row->width, 0);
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

static void fit(struct line *line, const struct row_shape *row, bool segments,
		struct row_text *text)
{
	line->len = line_trimmed_len(line);
	line_shrink(line, overflow(line, row, segments));
	line->len = MIN(line->len, MAX_LENGTH);
	text->overflow = overflow(line, row, segments);

	if (!segments) {
		encode(line, text->utf8, MAX_ROW_BYTES, MAX_LENGTH);
		return;
	}

	encode(line, text->utf8, MAX_LENGTH - strlen(SEGMENT_GAP), MAX_LENGTH);
	if (text->overflow)
		strcat(text->utf8, SEGMENT_GAP);
}

/**
 * rows_fit() - give each row of a text panel its text
 * @text: the lines
 * @shape: the panel's rows, at least one
 * @page: the page to show, or NO_PAGES
 * @rows: the result, for each row in @shape
 *
 * Return: how many pages the text has on this panel.
 */
int rows_fit(const struct text *text, const struct rows_shape *shape, int page,
	     struct row_text rows[MAX_ROWS])
{
	bool join = text->join && page == NO_PAGES;
	struct text shown = *text;
	struct line line;
	int pages;

	while (shown.count && !line_trimmed_len(shown.lines[shown.count - 1]))
		shown.count--;
	pages = text_pages(&shown, shape->count);
	if (!join)
		text_select(&shown, shape->count, page);

	for (int i = 0; i < shape->count; i++) {
		line.len = 0;
		if (i == shape->count - 1 && shown.count > shape->count)
			text_join(&shown, i, &line);
		else if (i < shown.count)
			line_append(&line, shown.lines[i]);
		fit(&line, &shape->rows[i], shape->segments, &rows[i]);
	}

	return pages;
}
