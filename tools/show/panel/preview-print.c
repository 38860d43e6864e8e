// SPDX-License-Identifier: GPL-2.0-only
/* A panel's screen as text */

#include "panel/preview.h"
#include "../../drivers/splc792a/rom.h"

static void put(FILE *out, u32 c)
{
	char bytes[MONOLCD_UTF8_MAX];
	size_t len = monolcd_utf8_put(c, bytes);

	fwrite(bytes, 1, len, out);
}

static bool dot(const struct bitmap *screen, int x, int y)
{
	return x < screen->width && y < screen->height && *bitmap_dot(screen, x, y);
}

static u32 half_blocks(const struct bitmap *screen, int x, int y)
{
	return L" ▀▄█"[dot(screen, x, y) + 2 * dot(screen, x, y + 1)];
}

static u32 braille(const struct bitmap *screen, int x, int y)
{
	static const u8 bits[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };
	u32 c = MONOLCD_BRAILLE_FIRST;

	for (int i = 0; i < 8; i++)
		c |= dot(screen, x + i % 2, y + i / 2) << bits[i / 2][i % 2];

	return c;
}

/* Two dots to a character, as half blocks; or if it must be @small, eight, as braille. */
int preview_print_dots(FILE *out, const struct bitmap *screen, bool small)
{
	for (int y = 0; y < screen->height; y += small ? 4 : 2) {
		for (int x = 0; x < screen->width; x += small ? 2 : 1)
			put(out, small ? braille(screen, x, y) : half_blocks(screen, x, y));
		putc('\n', out);
	}

	return small ? DIV_ROUND_UP(screen->width, 2) : screen->width;
}

/* Return: what the panel makes of a character. The LCD draws most of them, or a look-alike. */
static u32 as_shown(u32 c, bool segments)
{
	u8 nearest = monolcd_nearest(c);

	return segments || (nearest == '?' && !splc792a_font_drawing(c)) ? nearest : c;
}

/* Read a row's text as the drivers do, and keep what fits. */
static void read_row(const char *text, const struct row_shape *row, bool segments,
		     struct line *line)
{
	u32 c;

	line->len = 0;
	while (line->len <= 2 * MAX_ROW_WIDTH && (c = monolcd_next_char(&text))) {
		const u16 *spelling = monolcd_spelling(c);

		if (!spelling || (!segments && splc792a_font_drawing(c)))
			line->cells[line->len++] = (struct cell){ .c = as_shown(c, segments) };
		else
			while (*spelling)
				line->cells[line->len++] =
					(struct cell){ .c = as_shown(*spelling++, segments) };
	}
	while (row_overflow(line, row, segments))
		line->len--;
}

int preview_print_rows(FILE *out, const struct rows_shape *shape, const struct row_text *rows)
{
	struct line line;
	int columns = 0;

	for (int i = 0; i < shape->count; i++) {
		const struct row_shape *row = &shape->rows[i];
		int marks = 0;

		read_row(rows[i].utf8, row, shape->segments, &line);
		line_pad(&line, row->width);
		for (int x = 0; x < line.len; x++)
			put(out, line.cells[x].c);
		putc('\n', out);

		for (int x = 0; x < row->width; x++)
			marks += row->points[x] || row->colons[x];
		columns = MAX(columns, MAX(row->width + marks, line.len));
	}

	return columns;
}
