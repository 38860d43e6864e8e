// SPDX-License-Identifier: GPL-2.0-only

#include <utf8proc.h>

#include "text/symbol.h"
#include "../../drivers/splc792a/rom.h"

/* The signs before the arrows, such as ° and ™, are a part of the text. */
#define FIRST_ARROW	0x2190
#define LAST_ARROW	0x21ff

/* The character LCD's drawings */
#define SMALL_WIDTH	5
#define SMALL_HEIGHT	8
#define SMALL_BASELINE	7

/* Of a point's weight, which is 1 on a dot: less than a half keeps diagonal strokes whole. */
#define INK_LEVEL	0.42

bool is_symbol(u32 c)
{
	if (c < FIRST_ARROW || is_graphic(c) ||
	    (c >= MONOLCD_BRAILLE_FIRST && c <= MONOLCD_BRAILLE_LAST))
		return false;

	return c <= LAST_ARROW || utf8proc_category(c) == UTF8PROC_CATEGORY_SO;
}

/* Return: false if the character LCD has no drawing of it, or of a sign that looks the same. */
bool symbol_render_small(u32 c, struct glyph *glyph)
{
	u16 drawing, difference = MONOLCD_SAME;
	u8 rows[SMALL_HEIGHT];

	while (!(drawing = splc792a_font_drawing(c))) {
		c = monolcd_plainer(c, &difference);
		if (!c || difference == MONOLCD_ROUGH)
			return false;
	}

	splc792a_font_draw(drawing, rows);
	*glyph = (struct glyph){ .ink = bitmap_new(SMALL_WIDTH, SMALL_HEIGHT), .width = SMALL_WIDTH,
				 .height = SMALL_HEIGHT, .baseline = SMALL_BASELINE };
	for (int y = 0; y < SMALL_HEIGHT; y++) {
		for (int x = 0; x < SMALL_WIDTH; x++)
			*bitmap_dot(&glyph->ink, x, y) = rows[y] >> (SMALL_WIDTH - 1 - x) & 1;
	}

	return true;
}

static int dot_or_blank(const struct bitmap *from, int x, int y)
{
	return x >= 0 && x < from->width && y >= 0 && y < from->height && *bitmap_dot(from, x, y);
}

/* Return: the weight of the ink at a point between the centres of four dots. */
static double interpolate(const struct bitmap *from, double x, double y)
{
	int left = (int)(x + 1) - 1, top = (int)(y + 1) - 1;
	double across = x - left, down = y - top;

	return (1 - down) * ((1 - across) * dot_or_blank(from, left, top) +
			     across * dot_or_blank(from, left + 1, top)) +
	       down * ((1 - across) * dot_or_blank(from, left, top + 1) +
		       across * dot_or_blank(from, left + 1, top + 1));
}

/* Enlarge by any factor, with rounded corners where whole dots would give steps. */
static struct bitmap enlarge(const struct bitmap *from, double scale)
{
	struct bitmap to = bitmap_new(from->width * scale + 0.5, from->height * scale + 0.5);

	for (int y = 0; y < to.height; y++) {
		for (int x = 0; x < to.width; x++)
			*bitmap_dot(&to, x, y) =
				interpolate(from, (x + 0.5) * from->width / to.width - 0.5,
					    (y + 0.5) * from->height / to.height - 0.5) > INK_LEVEL;
	}

	return to;
}

/* Make @ink of Unifont's sign, as large as fits. Return: false if that would not enlarge it. */
bool symbol_render_large(u32 c, int width, int height, struct bitmap *ink)
{
	enum font font = unifont_for(c);
	struct glyph glyph;
	double scale;

	if (!font_has(font, c) || !font_render(font, UNIFONT_SIZE, c, &glyph))
		return false;

	scale = glyph.ink.width && glyph.ink.height ?
		MIN((double)width / glyph.ink.width, (double)height / glyph.ink.height) : 0;
	if (scale >= 1)
		*ink = enlarge(&glyph.ink, scale < 1.25 ? 1 : scale);
	bitmap_free(&glyph.ink);

	return scale >= 1;
}
