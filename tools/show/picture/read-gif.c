// SPDX-License-Identifier: GPL-2.0-only
/* The first frame of a GIF, a row at a time */

#include <gif_lib.h>
#include <stdlib.h>

#include "picture/picture.h"

#define MAX_COLOURS	256

static int read_bytes(GifFileType *gif, GifByteType *bytes, int len)
{
	return fread(bytes, 1, len, gif->UserData);
}

static bool read_extension(GifFileType *gif, int *transparent)
{
	GraphicsControlBlock control;
	GifByteType *block;
	int code;

	if (!DGifGetExtension(gif, &code, &block))
		return false;
	if (block && code == GRAPHICS_EXT_FUNC_CODE &&
	    DGifExtensionToGCB(block[0], block + 1, &control))
		*transparent = control.TransparentColor;
	while (block) {
		if (!DGifGetExtensionNext(gif, &block))
			return false;
	}

	return true;
}

static bool read_rows(GifFileType *gif, struct picture *picture, const struct pixel *palette,
		      int y, int step)
{
	struct pixel *row = allocate(picture->width, sizeof(*row));
	u8 *indexes = allocate(picture->width, 1);

	for (; y < picture->height && DGifGetLine(gif, indexes, picture->width); y += step) {
		for (int x = 0; x < picture->width; x++)
			row[x] = palette[indexes[x]];
		picture_add(picture, y, 0, 1, row);
	}
	free(indexes);
	free(row);

	return y >= picture->height;
}

static enum picture_error read_frame(GifFileType *gif, struct picture *picture, int transparent)
{
	const ColorMapObject *map = gif->Image.ColorMap ?: gif->SColorMap;
	struct pixel palette[MAX_COLOURS] = { 0 };
	enum picture_error error;
	bool whole;

	error = picture_begin(picture, gif->Image.Width, gif->Image.Height,
			      transparent != NO_TRANSPARENT_COLOR);
	if (error || !map)
		return error ?: PICTURE_DAMAGED;

	for (int i = 0; i < MIN(map->ColorCount, MAX_COLOURS); i++) {
		const GifColorType *colour = &map->Colors[i];

		palette[i] = (struct pixel){ luma(colour->Red, colour->Green, colour->Blue),
					     i == transparent ? 0 : 255 };
	}

	if (gif->Image.Interlace)
		whole = read_rows(gif, picture, palette, 0, 8) &&
			read_rows(gif, picture, palette, 4, 8) &&
			read_rows(gif, picture, palette, 2, 4) &&
			read_rows(gif, picture, palette, 1, 2);
	else
		whole = read_rows(gif, picture, palette, 0, 1);

	return whole ? PICTURE_OK : PICTURE_DAMAGED;
}

static enum picture_error skip_frame(GifFileType *gif)
{
	GifByteType *block;
	int code_size;

	if (!DGifGetCode(gif, &code_size, &block))
		return PICTURE_DAMAGED;
	while (block) {
		if (!DGifGetCodeNext(gif, &block))
			return PICTURE_DAMAGED;
	}

	return PICTURE_OK;
}

/* Some encoders leave zeros between the records. */
static bool next_record(GifFileType *gif, GifRecordType *record)
{
	int c;

	do
		c = getc(gif->UserData);
	while (!c);
	ungetc(c, gif->UserData);

	return DGifGetRecordType(gif, record);
}

/* The later frames are read too, though not decoded, to find out if the file is whole. */
static enum picture_error read_records(GifFileType *gif, struct picture *picture)
{
	int transparent = NO_TRANSPARENT_COLOR;
	enum picture_error error = PICTURE_OK;
	GifRecordType record;

	if (picture_check_size(gif->SWidth, gif->SHeight) == PICTURE_TOO_LARGE)
		return PICTURE_TOO_LARGE;

	while (!error && next_record(gif, &record)) {
		if (record == TERMINATE_RECORD_TYPE)
			return picture->width ? PICTURE_OK : PICTURE_DAMAGED;

		if (record == EXTENSION_RECORD_TYPE)
			error = read_extension(gif, &transparent) ? PICTURE_OK : PICTURE_DAMAGED;
		else if (!DGifGetImageDesc(gif))
			error = PICTURE_DAMAGED;
		else if (picture->width)
			error = skip_frame(gif);
		else
			error = read_frame(gif, picture, transparent);
	}

	return error ?: PICTURE_DAMAGED;
}

enum picture_error read_gif(struct picture *picture, FILE *file)
{
	enum picture_error error;
	GifFileType *gif;
	int code = 0;

	gif = DGifOpen(file, read_bytes, &code);
	if (!gif)
		return code == D_GIF_ERR_NOT_GIF_FILE ? PICTURE_UNKNOWN : PICTURE_DAMAGED;

	error = read_records(gif, picture);
	DGifCloseFile(gif, &code);

	return error;
}
