// SPDX-License-Identifier: GPL-2.0-only
/* Editing the text. Every index is bounded here, whatever the core passes. */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../common/compat.h"
#include "screen.h"

void splc792a_screen_clear(struct splc792a_screen *screen)
{
	unsigned int y;

	for (y = 0; y < SPLC792A_LINES; y++)
		memset16(screen->cells[y], ' ', SPLC792A_LINE_LEN);
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
	screen->pending.len = 0;
}

static void splc792a_screen_put(struct splc792a_screen *screen, const u16 *cells,
				unsigned int count)
{
	while (count-- && screen->x < screen->columns)
		screen->cells[screen->y][screen->x++] = *cells++;
}

void splc792a_screen_write(struct splc792a_screen *screen, u8 byte)
{
	u16 cells[SPLC792A_UTF8_MAX] = { SPLC792A_ROM(byte) };
	unsigned int count = screen->raw ? 1 : splc792a_utf8_feed(&screen->pending, byte, cells);

	splc792a_screen_put(screen, cells, count);
}

/* Take the start of a character for ROM codes. */
void splc792a_screen_settle(struct splc792a_screen *screen)
{
	u16 cells[SPLC792A_UTF8_MAX];
	unsigned int count = splc792a_utf8_flush(&screen->pending, cells);

	splc792a_screen_put(screen, cells, count);
}

/* Return: where settling would leave the cursor. */
unsigned int splc792a_screen_column(const struct splc792a_screen *screen)
{
	return min_t(unsigned int, screen->x + screen->pending.len, screen->columns);
}

void splc792a_screen_move(struct splc792a_screen *screen, unsigned long x, unsigned long y)
{
	splc792a_screen_settle(screen);
	screen->x = min_t(unsigned long, x, screen->columns);
	screen->y = min_t(unsigned long, y, screen->rows - 1);
}

void splc792a_screen_erase_from(struct splc792a_screen *screen, unsigned int x)
{
	for (; x < screen->columns; x++)
		screen->cells[screen->y][x] = ' ';
}

/* @left is 1 or -1. Each line is a ring of 40 cells, as in the chip. */
void splc792a_screen_shift(struct splc792a_screen *screen, int left)
{
	screen->shift = (screen->shift + SPLC792A_LINE_LEN + left) % SPLC792A_LINE_LEN;
}

/*
 * @text is a slot digit and two hex digits a row, up to a semicolon. As with
 * hd44780, other characters are skipped and rows left out keep their dots.
 */
void splc792a_screen_define(struct splc792a_screen *screen, const char *text)
{
	unsigned int slot = *text - '0';
	unsigned int digits = 0, row = 0;

	if (slot >= SPLC792A_SLOTS)
		return;

	screen->defined |= BIT(slot);
	while (*++text && *text != ';' && digits < 2 * SPLC792A_GLYPH_ROWS) {
		int digit = hex_to_bin(*text);

		if (digit < 0)
			continue;
		row = row << 4 | digit;
		if (digits % 2)
			screen->glyphs[slot][digits / 2] = row & SPLC792A_DOTS;
		digits++;
	}
}
