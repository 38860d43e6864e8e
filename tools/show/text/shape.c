// SPDX-License-Identifier: GPL-2.0-only
/* From the characters as they were written to the ones that a font draws */

#include <fribidi.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "text/text.h"

/* No character below this one is written from right to left. */
#define FIRST_HEBREW	0x590
#define CELSIUS		0x2103
#define FAHRENHEIT	0x2109

/* Join a letter and its accents into one character, where Unicode has one. */
void cell_compose(struct cell *cell)
{
	char utf8[(1 + CELL_MARKS) * MONOLCD_UTF8_MAX + 1] = "";
	u32 chars[1 + CELL_MARKS] = { 0 };
	int len = monolcd_utf8_put(cell->c, utf8);
	u8 *composed, *next;

	for (int i = 0; i < CELL_MARKS && cell->marks[i]; i++)
		len += monolcd_utf8_put(cell->marks[i], utf8 + len);

	composed = utf8proc_NFC((u8 *)utf8);
	if (!composed)
		return;

	next = composed;
	for (int i = 0; i < 1 + CELL_MARKS && *next; i++)
		next += monolcd_utf8_get(next, MONOLCD_UTF8_MAX, &chars[i]);
	free(composed);

	cell->c = chars[0];
	memcpy(cell->marks, chars + 1, sizeof(cell->marks));
}

/* In one narrow cell, ℃ and ℉ cannot be read. Unicode has them stand for two characters. */
static void split_degrees(struct line *line, int i)
{
	struct cell *cell = &line->cells[i];

	if ((cell->c != CELSIUS && cell->c != FAHRENHEIT) || line->len == LINE_CELLS)
		return;

	memmove(cell + 1, cell, (line->len++ - i) * sizeof(*cell));
	cell[1].c = cell->c == CELSIUS ? 'C' : 'F';
	cell[0] = (struct cell){ .c = MONOLCD_DEGREE, .reverse = cell->reverse };
}

/* Return: whether the line as a whole runs from right to left. */
static bool reorder(struct line *line)
{
	/* The marks are included, as some of them steer the direction or the joining. */
	FriBidiChar logical[(1 + CELL_MARKS) * LINE_CELLS], visual[ARRAY_SIZE(logical)];
	FriBidiStrIndex positions[ARRAY_SIZE(logical)];
	FriBidiParType direction = FRIBIDI_PAR_ON;
	int len = 0, kept = 0;

	for (struct cell *cell = line->cells; cell < line->cells + line->len; cell++) {
		cell->order = len;
		logical[len++] = cell->c;
		for (int i = 0; i < CELL_MARKS && cell->marks[i]; i++)
			logical[len++] = cell->marks[i];
	}

	if (!fribidi_log2vis(logical, len, &direction, visual, positions, NULL, NULL))
		return false;

	for (int i = 0; i < line->len; i++) {
		struct cell cell = line->cells[i];

		cell.order = positions[cell.order];
		cell.c = visual[cell.order];
		/* Lam and alef become one character, and this one fills the other place. */
		if (cell.c != FRIBIDI_CHAR_FILL)
			line->cells[kept++] = cell;
	}
	line->len = kept;

	return FRIBIDI_IS_RTL(direction);
}

/**
 * line_shape() - compose accents, join Arabic letters and find the order on the panel
 * @line: its cells stay in reading order, so that it can be wrapped afterwards.
 *	Sorting any part of it by each cell's order gives that part from left to right.
 *
 * Return: whether the line as a whole runs from right to left.
 */
bool line_shape(struct line *line)
{
	bool may_be_rtl = false;

	for (int i = 0; i < line->len; i++) {
		struct cell *cell = &line->cells[i];

		split_degrees(line, i);
		if (cell->marks[0])
			cell_compose(cell);
		cell->order = i;
		may_be_rtl |= cell->c >= FIRST_HEBREW &&
			      FRIBIDI_IS_RTL(fribidi_get_bidi_type(cell->c));
	}

	return may_be_rtl && reorder(line);
}

static int compare_order(const void *a, const void *b)
{
	int first = ((const struct cell *)a)->order, second = ((const struct cell *)b)->order;

	return (first > second) - (first < second);
}

/* Put the cells of a shaped line, or of a part of one, in order from the left. */
void line_sort(struct line *line)
{
	for (int i = 1; i < line->len; i++) {
		if (line->cells[i].order < line->cells[i - 1].order) {
			qsort(line->cells, line->len, sizeof(struct cell), compare_order);
			return;
		}
	}
}
