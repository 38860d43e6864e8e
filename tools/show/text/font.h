/* SPDX-License-Identifier: GPL-2.0-only */
/* The font files, through FreeType */

#ifndef SHOW_FONT_H
#define SHOW_FONT_H

#include "bitmap.h"

/* Unifont is an outline of square dots, and is crisp only at multiples of this size. */
#define UNIFONT_SIZE	16

enum font {
	FONT_CLEAN_5X8,		/* ASCII only */
	FONT_CLEAN_6X8,
	FONT_FIXED_4X6,
	FONT_FIXED_5X7,
	FONT_FIXED_5X8,		/* less legible, but with Greek, Cyrillic and many symbols */
	FONT_FIXED_6X10,
	FONT_TERMINUS,
	FONT_TERMINUS_BOLD,
	FONT_DEJAVU,
	FONT_DEJAVU_BOLD,
	FONT_UNIFONT,
	FONT_UNIFONT_UPPER,
	FONT_USER,		/* from --font */
	FONT_COUNT,
};

/*
 * A character in its box, which is as wide as its advance and as high as the
 * font's row. The ink may reach beyond the box.
 */
struct glyph {
	struct bitmap ink;
	int left, top;		/* of the ink, from the box's top left corner */
	int width, height;	/* of the box */
	int baseline;		/* from the box's top */
};

static inline enum font unifont_for(u32 c)
{
	return c < 0x10000 ? FONT_UNIFONT : FONT_UNIFONT_UPPER;
}

/* Return: whether @c is a box-drawing or block character. */
static inline bool is_graphic(u32 c)
{
	return c >= 0x2500 && c <= 0x259f;
}

/* face.c */
void font_open_user(const char *path);
void font_report_missing(enum font font);

/* font.c. A size is the height of a row for a font of dots, and otherwise the em, in dots. */
bool font_exists(enum font font);
bool font_has(enum font font, u32 c);
int font_size_within(enum font font, int height, bool enlarge);
int font_height(enum font font, int size);
int font_advance(enum font font, int size, u32 c);
bool font_render(enum font font, int size, u32 c, struct glyph *glyph);

#endif
