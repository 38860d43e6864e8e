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

/* Return: a row of the canvas, with no frame on it. The caller frees it. */
static struct pixel *canvas_row(const struct picture *picture, struct pixel background)
{
	struct pixel *row = allocate(picture->width, sizeof(*row));

	for (int x = 0; x < picture->width; x++)
		row[x] = background;

	return row;
}

/* Read every @step-th row of the frame, starting at @y, into its place in the canvas's @row. */
static bool read_rows(GifFileType *gif, struct picture *picture, const struct pixel *palette,
		      struct pixel *row, int y, int step)
{
	const GifImageDesc *frame = &gif->Image;
	u8 *indexes = allocate(frame->Width, 1);

	for (; y < frame->Height && DGifGetLine(gif, indexes, frame->Width); y += step) {
		for (int x = 0; x < frame->Width; x++)
			row[frame->Left + x] = palette[indexes[x]];
		picture_add(picture, frame->Top + y, 0, 1, row);
	}
	free(indexes);

	return y >= frame->Height;
}

static struct pixel opaque(const GifColorType *colour)
{
	return (struct pixel){ luma(colour->Red, colour->Green, colour->Blue), 255 };
}

/* Return: the colour of the canvas around the frame. It is white if the file names none. */
static struct pixel background(const GifFileType *gif, int transparent)
{
	if (transparent != NO_TRANSPARENT_COLOR)
		return (struct pixel){ 0, 0 };
	if (gif->SColorMap && gif->SBackGroundColor < gif->SColorMap->ColorCount)
		return opaque(&gif->SColorMap->Colors[gif->SBackGroundColor]);

	return (struct pixel){ 255, 255 };
}

static enum picture_error read_frame(GifFileType *gif, struct picture *picture, int transparent)
{
	const GifImageDesc *frame = &gif->Image;
	const ColorMapObject *map = frame->ColorMap ?: gif->SColorMap;
	struct pixel palette[MAX_COLOURS] = { 0 }, *row;
	enum picture_error error;
	bool whole;

	if (!map || !frame->Width || !frame->Height)
		return PICTURE_DAMAGED;

	/* As in a browser, a canvas that is too small for the frame grows. */
	error = picture_begin(picture, MAX(gif->SWidth, frame->Left + frame->Width),
			      MAX(gif->SHeight, frame->Top + frame->Height),
			      transparent != NO_TRANSPARENT_COLOR);
	if (error)
		return error;

	for (int i = 0; i < MIN(map->ColorCount, MAX_COLOURS); i++) {
		if (i != transparent)
			palette[i] = opaque(&map->Colors[i]);
	}

	row = canvas_row(picture, background(gif, transparent));
	for (int y = 0; y < picture->height; y++) {
		if (y < frame->Top || y >= frame->Top + frame->Height)
			picture_add(picture, y, 0, 1, row);
	}
	if (frame->Interlace)
		whole = read_rows(gif, picture, palette, row, 0, 8) &&
			read_rows(gif, picture, palette, row, 4, 8) &&
			read_rows(gif, picture, palette, row, 2, 4) &&
			read_rows(gif, picture, palette, row, 1, 2);
	else
		whole = read_rows(gif, picture, palette, row, 0, 1);
	free(row);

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
