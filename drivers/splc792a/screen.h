/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_SCREEN_H
#define SPLC792A_SCREEN_H

#include <linux/types.h>

#include "encode.h"
#include "utf8.h"

/* What the user has written, in characters and not yet in ROM codes */
struct splc792a_screen {
	u16 cells[SPLC792A_LINES][SPLC792A_LINE_LEN];
	u8 glyphs[SPLC792A_SLOTS][SPLC792A_GLYPH_ROWS];
	u8 defined;		/* a bit for each slot that the user has defined */

	u8 columns;
	u8 rows;
	u8 x;			/* equals @columns once the row is full */
	u8 y;
	u8 shift;		/* the column at the left edge of the glass */
	struct splc792a_utf8 pending;	/* belongs at the cursor */

	bool raw;
	bool display;
	bool cursor;
	bool blink;
	bool double_height;
	bool one_line;
	bool backlight;
};

void splc792a_screen_clear(struct splc792a_screen *screen);
void splc792a_screen_write(struct splc792a_screen *screen, u8 byte);
void splc792a_screen_settle(struct splc792a_screen *screen);
unsigned int splc792a_screen_column(const struct splc792a_screen *screen);
void splc792a_screen_move(struct splc792a_screen *screen, unsigned long x, unsigned long y);
void splc792a_screen_erase_from(struct splc792a_screen *screen, unsigned int x);
void splc792a_screen_shift(struct splc792a_screen *screen, int left);
void splc792a_screen_define(struct splc792a_screen *screen, const char *text);

#endif
