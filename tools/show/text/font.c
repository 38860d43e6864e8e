// SPDX-License-Identifier: GPL-2.0-only
/* Measuring and rendering characters. A font of dots is enlarged only by a whole number. */

#include <limits.h>
#include <math.h>

#include "text/face.h"

#include FT_ADVANCES_H

/* Far larger than any panel; a damaged font could ask for anything. */
#define MAX_GLYPH_SIZE	2048

/* A face that is ready for one size */
struct sized {
	FT_Face face;
	int scale;	/* by which to enlarge what it renders */
};

bool font_exists(enum font font)
{
	return face_get(font);
}

bool font_has(enum font font, u32 c)
{
	FT_Face face = face_get(font);

	return face && FT_Get_Char_Index(face, c);
}

/* Return: the side of a pixel font's squares, or 0. Only the user's font can be such a one. */
static double get_grid(enum font font)
{
	static double grid = -1;

	if (font != FONT_USER)
		return 0;
	if (grid < 0)
		grid = FT_IS_SCALABLE(face_get(font)) ? grid_find(face_get(font)) : 0;

	return grid;
}

static bool is_smooth(enum font font)
{
	return FT_IS_SCALABLE(face_get(font)) && !get_grid(font);
}

static int grid_ascent(enum font font)
{
	return lround(face_get(font)->ascender / get_grid(font));
}

static int grid_height(enum font font)
{
	return MAX(grid_ascent(font) - lround(face_get(font)->descender / get_grid(font)), 1);
}

static int outline_height(FT_Face face)
{
	return MAX(face->ascender - face->descender, face->units_per_EM);
}

/* Return: the index of the largest of a bitmap font's sizes up to @height, or of its smallest. */
static int find_strike(FT_Face face, int height)
{
	const FT_Bitmap_Size *sizes = face->available_sizes;
	int best = -1, smallest = 0;

	for (int i = 0; i < face->num_fixed_sizes; i++) {
		if (sizes[i].height < sizes[smallest].height)
			smallest = i;
		if (sizes[i].height <= height &&
		    (best < 0 || sizes[i].height >= sizes[best].height))
			best = i;
	}

	return best < 0 ? smallest : best;
}

/* Return: the height of a row of a font of dots, before it is enlarged to fit in @height. */
static int natural_height(enum font font, FT_Face face, int height)
{
	return get_grid(font) ? grid_height(font) :
				MAX(face->available_sizes[find_strike(face, height)].height, 1);
}

/*
 * Return: the largest size whose row is at most this high, or else the smallest size.
 * A bitmap font keeps to its own sizes unless it may @enlarge them.
 */
int font_size_within(enum font font, int height, bool enlarge)
{
	FT_Face face = face_get(font);
	int natural;

	if (is_smooth(font))
		return MAX(height * face->units_per_EM / outline_height(face), 1);

	natural = natural_height(font, face, height);

	return enlarge || get_grid(font) ? MAX(height / natural, 1) * natural : natural;
}

/* Return: the height of a row, in dots. */
int font_height(enum font font, int size)
{
	FT_Face face = face_get(font);

	return is_smooth(font) ?
	       DIV_ROUND_UP(size * outline_height(face), face->units_per_EM) : size;
}

static struct sized set_size(enum font font, int size)
{
	static int sizes[FONT_COUNT];
	struct sized sized = { face_get_sized(font, size), 1 };

	if (!sized.face)
		return sized;

	if (!is_smooth(font))
		sized.scale = MAX(size / natural_height(font, sized.face, size), 1);
	if (sizes[font] == size || get_grid(font))
		return sized;

	sizes[font] = size;
	if (is_smooth(font))
		FT_Set_Pixel_Sizes(sized.face, 0, size);
	else
		FT_Select_Size(sized.face, find_strike(sized.face, size));

	return sized;
}

static int round_to_dots(FT_Face face, long units, int size)
{
	return (units * size + face->units_per_EM / 2) / face->units_per_EM;
}

/* An outline is not hinted for this, so that trying many sizes is quick. */
int font_advance(enum font font, int size, u32 c)
{
	FT_Face face = face_get(font);
	FT_Fixed units;

	if (!FT_IS_SCALABLE(face)) {
		struct sized sized = set_size(font, size);

		return !sized.face || FT_Load_Char(sized.face, c, FT_LOAD_BITMAP_METRICS_ONLY) ?
		       0 : sized.face->glyph->advance.x / 64 * sized.scale;
	}

	if (FT_Get_Advance(face, FT_Get_Char_Index(face, c), FT_LOAD_NO_SCALE, &units))
		return 0;

	return get_grid(font) ? lround(units / get_grid(font)) * set_size(font, size).scale :
				round_to_dots(face, units, size);
}

static int baseline(enum font font, int size, struct sized sized)
{
	if (is_smooth(font))
		return round_to_dots(sized.face, sized.face->ascender, size);

	return sized.scale * (get_grid(font) ? grid_ascent(font) :
					       sized.face->size->metrics.ascender / 64);
}

static bool source_dot(const FT_Bitmap *source, int x, int y)
{
	const u8 *row = source->buffer + y * source->pitch;

	switch (source->pixel_mode) {
	case FT_PIXEL_MODE_MONO:
		return row[x / 8] & 0x80 >> x % 8;
	case FT_PIXEL_MODE_GRAY:
		return row[x] & 0x80;
	default:
		return false;
	}
}

static bool load(enum font font, FT_Face face, u32 c)
{
	bool is_unifont = font == FONT_UNIFONT || font == FONT_UNIFONT_UPPER;

	if (get_grid(font))
		return grid_render(face, get_grid(font), c);

	return !FT_Load_Char(face, c, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO |
			     (is_unifont ? FT_LOAD_NO_HINTING : 0));
}

/* Return: false if that fails. Otherwise the caller must free the glyph's ink. */
bool font_render(enum font font, int size, u32 c, struct glyph *glyph)
{
	int advance = font_advance(font, size, c);
	struct sized sized = set_size(font, size);
	const FT_Bitmap *source;

	if (!sized.face || !load(font, sized.face, c)) {
		face_report_damaged(font);
		return false;
	}

	source = &sized.face->glyph->bitmap;
	if (MAX(source->width, source->rows) * sized.scale > MAX_GLYPH_SIZE || source->pitch < 0)
		return false;

	glyph->width = advance;
	glyph->height = font_height(font, size);
	glyph->baseline = baseline(font, size, sized);
	glyph->left = sized.scale * sized.face->glyph->bitmap_left;
	glyph->top = glyph->baseline - sized.scale * sized.face->glyph->bitmap_top;
	glyph->ink = bitmap_new(source->width, source->rows);
	for (int y = 0; y < glyph->ink.height; y++) {
		for (int x = 0; x < glyph->ink.width; x++)
			*bitmap_dot(&glyph->ink, x, y) = source_dot(source, x, y);
	}
	if (sized.scale > 1)
		bitmap_resize(&glyph->ink, sized.scale * source->width, sized.scale * source->rows);

	return true;
}
