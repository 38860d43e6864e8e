// SPDX-License-Identifier: GPL-2.0-only
/* A line of text as cells, and the part of it that a row shows. */

#include "line.h"

/* Blanks between the end of a scrolling line and its beginning */
#define SPLC792A_SCROLL_GAP	3

/* Return: how many characters of @text's first line need a cell. */
unsigned int splc792a_line_chars(const char *text)
{
	unsigned int count = 0;

	while (monolcd_next_char(&text))
		count++;

	return count;
}

/* Work out the cells from the text. */
void splc792a_line_spell(struct splc792a_line *line, enum splc792a_rom rom)
{
	const char *text = line->text;
	u32 c;

	line->len = 0;
	while ((c = monolcd_next_char(&text)))
		line->len += splc792a_spell(rom, c, line->cells + line->len);
}

/* A line that is longer than the row goes round, and has moved @steps cells to the left. */
void splc792a_line_window(const struct splc792a_line *line, unsigned int steps,
			  u16 *cells, unsigned int columns)
{
	unsigned int x, at;

	for (x = 0; x < columns; x++) {
		at = line->len > columns ? (steps + x) % (line->len + SPLC792A_SCROLL_GAP) : x;
		cells[x] = at < line->len ? line->cells[at] : ' ';
	}
}
