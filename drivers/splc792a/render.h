/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_RENDER_H
#define SPLC792A_RENDER_H

#include "screen.h"

struct splc792a_slots {
	u16 drawing[SPLC792A_SLOTS];	/* 0 for none; kept after use, as a cache */
	u8 shown;			/* a bit for each that the last screen needed */
};

/* A screen in the chip's terms */
struct splc792a_image {
	u8 ddram[SPLC792A_LINES][SPLC792A_LINE_LEN];
	u8 cgram[SPLC792A_SLOTS][SPLC792A_GLYPH_ROWS];
	enum splc792a_layout layout;
	u8 slots;
	u8 show;		/* SPLC792A_SHOW_* */
	u8 cursor;		/* DDRAM address */
	bool backlight;
};

void splc792a_render(struct splc792a_image *image, struct splc792a_slots *slots,
		     const struct splc792a_screen *screen);

#endif
