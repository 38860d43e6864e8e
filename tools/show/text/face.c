// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding and opening the font files. Each is opened when it is first needed, and
 * by its file name, as starting fontconfig would cost more than all the rest.
 */

#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/face.h"

#define FONTS_FOLDER	"/usr/share/fonts"
/* The sizes of Terminus */
#define USUAL_SIZE	16
#define LARGEST_SIZE	32

static const struct font_file {
	const char *folder;	/* in Debian */
	const char *name;
	const char *package;
	char weight;		/* After Debian 13, Terminus has a file for each size and weight. */
} files[] = {
	[FONT_CLEAN_5X8] =	{ "X11/misc", "clR5x8.pcf.gz", "xfonts-base", 0 },
	[FONT_CLEAN_6X8] =	{ "X11/misc", "clR6x8.pcf.gz", "xfonts-base", 0 },
	[FONT_FIXED_4X6] =	{ "X11/misc", "4x6.pcf.gz", "xfonts-base", 0 },
	[FONT_FIXED_5X7] =	{ "X11/misc", "5x7.pcf.gz", "xfonts-base", 0 },
	[FONT_FIXED_5X8] =	{ "X11/misc", "5x8.pcf.gz", "xfonts-base", 0 },
	[FONT_FIXED_6X10] =	{ "X11/misc", "6x10.pcf.gz", "xfonts-base", 0 },
	[FONT_TERMINUS] =	{ "opentype/terminus", "terminus-normal.otb",
				  "fonts-terminus-otb", 'n' },
	[FONT_TERMINUS_BOLD] =	{ "opentype/terminus", "terminus-bold.otb",
				  "fonts-terminus-otb", 'b' },
	[FONT_DEJAVU] =		{ "truetype/dejavu", "DejaVuSansMono.ttf", "fonts-dejavu-core", 0 },
	[FONT_DEJAVU_BOLD] =	{ "truetype/dejavu", "DejaVuSansMono-Bold.ttf",
				  "fonts-dejavu-core", 0 },
	[FONT_UNIFONT] =	{ "opentype/unifont", "unifont.otf", "fonts-unifont", 0 },
	[FONT_UNIFONT_UPPER] =	{ "opentype/unifont", "unifont_upper.otf", "fonts-unifont", 0 },
};

static struct {
	FT_Face face;
	FT_Face sizes[LARGEST_SIZE + 1];	/* only if it has a file for each */
	bool tried;
	bool damaged;
	bool reported;
} fonts[FONT_COUNT];

static FT_Face open_face(const char *path)
{
	static FT_Library library;
	FT_Face face;

	if (!library && FT_Init_FreeType(&library))
		die("cannot start FreeType");

	if (FT_New_Face(library, path, 0, &face))
		return NULL;

	return (FT_IS_SCALABLE(face) ? face->units_per_EM : face->num_fixed_sizes) ? face : NULL;
}

/* Other systems have the same files in other folders. */
static FT_Face find_face(enum font font, const char *name)
{
	const char *top = getenv("MONOLCD_FONTS") ?: FONTS_FOLDER;
	const char *const folders[] = { files[font].folder, ".", "*", "*/*" };
	FT_Face face = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(folders) && !face; i++) {
		char pattern[PATH_MAX];
		glob_t found;

		snprintf(pattern, sizeof(pattern), "%s/%s/%s", top, folders[i], name);
		if (glob(pattern, 0, NULL, &found))
			continue;
		face = open_face(found.gl_pathv[0]);
		/* A bitmap font that has lost its last tables opens as one with no characters. */
		if (face && font < FONT_DEJAVU && !face->num_fixed_sizes)
			face = NULL;
		fonts[font].damaged = !face;
		globfree(&found);
	}

	return face;
}

static FT_Face find_size(enum font font, int size)
{
	char name[32];

	snprintf(name, sizeof(name), "ter-u%d%c*.otb", size, files[font].weight);
	fonts[font].sizes[size] = find_face(font, name);

	return fonts[font].sizes[size];
}

/* Return: a face that knows which characters the font has, or NULL if there is none. */
FT_Face face_get(enum font font)
{
	if (!fonts[font].tried && font != FONT_USER) {
		fonts[font].face = find_face(font, files[font].name);
		if (!fonts[font].face && files[font].weight)
			fonts[font].face = find_size(font, USUAL_SIZE);
	}
	fonts[font].tried = true;

	return fonts[font].face;
}

/* Return: the face that has this @size of a font that exists, or NULL if its file is lacking. */
FT_Face face_get_sized(enum font font, int size)
{
	FT_Face face = face_get(font);

	if (!fonts[font].sizes[USUAL_SIZE] || size > LARGEST_SIZE)
		return face;

	return fonts[font].sizes[size] ?: find_size(font, size);
}

void font_open_user(const char *path)
{
	FT_Face face;

	if (access(path, R_OK))
		die("cannot read the font %s: %s", path, strerror(errno));

	face = open_face(path);
	if (!face)
		die("%s is not a font that FreeType can read", path);
	if (FT_HAS_COLOR(face) && !(FT_IS_SCALABLE(face) && FT_Get_Char_Index(face, 'A')))
		die("%s is a colour font, which a panel cannot show; emoji need no --font", path);

	/* Many bitmap fonts name no encoding, and have ASCII in its usual places. */
	if (!face->charmap && face->num_charmaps)
		FT_Set_Charmap(face, face->charmaps[0]);
	fonts[FONT_USER].face = face;
}

/* Name each package once. */
static void report(enum font font)
{
	const struct font_file *file;

	if (font == FONT_USER || fonts[font].reported)
		return;

	file = &files[font];
	if (fonts[font].damaged)
		say("the font %s is damaged: sudo apt install --reinstall %s", file->name,
		    file->package);
	else
		say("the font %s is missing: sudo apt install %s", file->name, file->package);
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		fonts[i].reported |= !strcmp(files[i].package, file->package);
}

void face_report_damaged(enum font font)
{
	fonts[font].damaged = true;
	report(font);
}

/* If this font cannot be opened, say so. */
void font_report_missing(enum font font)
{
	if (!face_get(font))
		report(font);
}
