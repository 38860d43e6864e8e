// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding and reading the fonts. Each is opened when it is first needed, and by
 * its file name, as starting fontconfig would cost more than all the rest.
 */

#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H

#include "text/font.h"

#define FONTS_FOLDER	"/usr/share/fonts"
/* Far larger than any panel; a damaged font could ask for anything. */
#define MAX_GLYPH_SIZE	2048

static const struct font_file {
	const char *folder;	/* in Debian */
	const char *name;
	const char *package;
} files[] = {
	[FONT_CLEAN_5X8] =	{ "X11/misc", "clR5x8.pcf.gz", "xfonts-base" },
	[FONT_CLEAN_6X8] =	{ "X11/misc", "clR6x8.pcf.gz", "xfonts-base" },
	[FONT_FIXED_5X8] =	{ "X11/misc", "5x8.pcf.gz", "xfonts-base" },
	[FONT_FIXED_6X10] =	{ "X11/misc", "6x10.pcf.gz", "xfonts-base" },
	[FONT_TERMINUS] =	{ "opentype/terminus", "terminus-normal.otb",
				  "fonts-terminus-otb" },
	[FONT_TERMINUS_BOLD] =	{ "opentype/terminus", "terminus-bold.otb", "fonts-terminus-otb" },
	[FONT_DEJAVU] =		{ "truetype/dejavu", "DejaVuSansMono.ttf", "fonts-dejavu-core" },
	[FONT_DEJAVU_BOLD] =	{ "truetype/dejavu", "DejaVuSansMono-Bold.ttf",
				  "fonts-dejavu-core" },
	[FONT_UNIFONT] =	{ "opentype/unifont", "unifont.otf", "fonts-unifont" },
	[FONT_UNIFONT_UPPER] =	{ "opentype/unifont", "unifont_upper.otf", "fonts-unifont" },
};

static struct {
	FT_Face face;
	bool tried;
	bool reported;
	int size;	/* that the face is set to */
} fonts[FONT_COUNT];

static FT_Face open_face(const char *path)
{
	static FT_Library library;
	FT_Face face;

	if (!library && FT_Init_FreeType(&library))
		die("cannot start FreeType");

	return FT_New_Face(library, path, 0, &face) ? NULL : face;
}

/* Other systems have the same files in other folders. */
static FT_Face find_face(const struct font_file *file)
{
	const char *top = getenv("MONOLCD_FONTS") ?: FONTS_FOLDER;
	const char *const folders[] = { file->folder, ".", "*", "*/*" };
	FT_Face face = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(folders) && !face; i++) {
		char pattern[PATH_MAX];
		glob_t found;

		snprintf(pattern, sizeof(pattern), "%s/%s/%s", top, folders[i], file->name);
		if (glob(pattern, 0, NULL, &found))
			continue;
		face = open_face(found.gl_pathv[0]);
		globfree(&found);
	}

	return face;
}

static FT_Face get_face(enum font font)
{
	if (!fonts[font].tried && font != FONT_USER)
		fonts[font].face = find_face(&files[font]);
	fonts[font].tried = true;

	return fonts[font].face;
}

void font_open_user(const char *path)
{
	FT_Face face;

	if (access(path, R_OK))
		die("cannot read the font %s: %s", path, strerror(errno));

	face = open_face(path);
	if (!face || !(FT_IS_SCALABLE(face) ? face->units_per_EM : face->num_fixed_sizes))
		die("%s is not a font that FreeType can read", path);

	/* Many bitmap fonts name no encoding, and have ASCII in its usual places. */
	if (!face->charmap && face->num_charmaps)
		FT_Set_Charmap(face, face->charmaps[0]);
	fonts[FONT_USER].face = face;
}

bool font_exists(enum font font)
{
	return get_face(font);
}

/* If this font is missing, name its package, once. */
void font_report_missing(enum font font)
{
	if (font == FONT_USER || font_exists(font) || fonts[font].reported)
		return;

	say("the font %s is missing: sudo apt install %s", files[font].name, files[font].package);
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		fonts[i].reported |= !strcmp(files[i].package, files[font].package);
}

bool font_has(enum font font, u32 c)
{
	FT_Face face = get_face(font);

	return face && FT_Get_Char_Index(face, c);
}

static int outline_height(FT_Face face)
{
	return MAX(face->ascender - face->descender, face->units_per_EM);
}

/* Return: the largest size whose row is at most this high, or else the smallest size. */
int font_size_within(enum font font, int height)
{
	FT_Face face = get_face(font);
	int best = 0, smallest = INT_MAX;

	if (FT_IS_SCALABLE(face))
		return MAX(height * face->units_per_EM / outline_height(face), 1);

	for (int i = 0; i < face->num_fixed_sizes; i++) {
		int size = MAX(face->available_sizes[i].height, 1);

		smallest = MIN(smallest, size);
		if (size <= height)
			best = MAX(best, size);
	}

	return best ?: smallest;
}

/* Return: the height of a row, in dots. */
int font_height(enum font font, int size)
{
	FT_Face face = get_face(font);

	return FT_IS_SCALABLE(face) ?
	       DIV_ROUND_UP(size * outline_height(face), face->units_per_EM) : size;
}

static FT_Face sized_face(enum font font, int size)
{
	FT_Face face = get_face(font);

	if (fonts[font].size == size)
		return face;

	fonts[font].size = size;
	if (FT_IS_SCALABLE(face)) {
		FT_Set_Pixel_Sizes(face, 0, size);
		return face;
	}

	for (int i = 0; i < face->num_fixed_sizes; i++) {
		if (face->available_sizes[i].height == size)
			FT_Select_Size(face, i);
	}

	return face;
}

static int round_to_dots(FT_Face face, long units, int size)
{
	return (units * size + face->units_per_EM / 2) / face->units_per_EM;
}

/* An outline is not hinted for this, so that trying many sizes is quick. */
int font_advance(enum font font, int size, u32 c)
{
	FT_Face face = get_face(font);
	FT_Fixed units;

	if (!FT_IS_SCALABLE(face))
		return FT_Load_Char(sized_face(font, size), c, FT_LOAD_BITMAP_METRICS_ONLY) ?
		       0 : face->glyph->advance.x / 64;

	return FT_Get_Advance(face, FT_Get_Char_Index(face, c), FT_LOAD_NO_SCALE, &units) ?
	       0 : round_to_dots(face, units, size);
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

/* Return: false if that fails. Otherwise the caller must free the glyph's ink. */
bool font_render(enum font font, int size, u32 c, struct glyph *glyph)
{
	bool is_unifont = font == FONT_UNIFONT || font == FONT_UNIFONT_UPPER;
	int advance = font_advance(font, size, c);
	FT_Face face = sized_face(font, size);
	const FT_Bitmap *source = &face->glyph->bitmap;

	if (FT_Load_Char(face, c, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO |
			 (is_unifont ? FT_LOAD_NO_HINTING : 0)) ||
	    source->width > MAX_GLYPH_SIZE || source->rows > MAX_GLYPH_SIZE || source->pitch < 0)
		return false;

	glyph->width = advance;
	glyph->height = font_height(font, size);
	glyph->baseline = FT_IS_SCALABLE(face) ? round_to_dots(face, face->ascender, size) :
						 face->size->metrics.ascender / 64;
	glyph->left = face->glyph->bitmap_left;
	glyph->top = glyph->baseline - face->glyph->bitmap_top;
	glyph->ink = bitmap_new(source->width, source->rows);
	for (int y = 0; y < glyph->ink.height; y++) {
		for (int x = 0; x < glyph->ink.width; x++)
			*bitmap_dot(&glyph->ink, x, y) = source_dot(source, x, y);
	}

	return true;
}
