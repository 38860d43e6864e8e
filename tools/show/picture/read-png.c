// SPDX-License-Identifier: GPL-2.0-only
/* PNG, a row at a time */

#include <png.h>
#include <stdlib.h>

#include "picture/picture.h"

#define SIGNATURE_LEN	8

static void on_error(png_struct *png, const char *message)
{
	(void)message;
	png_longjmp(png, 1);
}

/* libpng's warnings are about colour profiles and other data that is not used here. */
static void on_warning(png_struct *png, const char *message)
{
	(void)png;
	(void)message;
}

/* libpng could merge the passes, but only into a copy of the whole picture. */
static void read_interlaced(png_struct *png, struct picture *picture, struct pixel *row)
{
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		if (!PNG_PASS_COLS(picture->width, pass))
			continue;

		for (int y = PNG_PASS_START_ROW(pass); y < picture->height;
		     y += PNG_PASS_ROW_OFFSET(pass)) {
			png_read_row(png, (u8 *)row, NULL);
			picture_add(picture, y, PNG_PASS_START_COL(pass), PNG_PASS_COL_OFFSET(pass),
				    row);
		}
	}
}

/* On an error libpng jumps back to the start of this, so the caller owns the @row. */
static enum picture_error decode(png_struct *png, png_info *info, struct picture *picture,
				 struct pixel **row)
{
	enum picture_error error;

	if (setjmp(png_jmpbuf(png)))
		return PICTURE_DAMAGED;

	png_set_sig_bytes(png, SIGNATURE_LEN);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip every chunk that is not needed for the pixels. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);

	error = picture_begin(picture, png_get_image_width(png, info),
			      png_get_image_height(png, info),
			      png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA ||
			      png_get_valid(png, info, PNG_INFO_tRNS));
	if (error)
		return error;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_rgb_to_gray_fixed(png, PNG_ERROR_ACTION_NONE, -1, -1);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	*row = allocate(png_get_rowbytes(png, info), 1);
	if (png_get_interlace_type(png, info) != PNG_INTERLACE_NONE) {
		read_interlaced(png, picture, *row);
	} else {
		for (int y = 0; y < picture->height; y++) {
			png_read_row(png, (u8 *)*row, NULL);
			picture_add(picture, y, 0, 1, *row);
		}
	}
	png_read_end(png, NULL);

	return PICTURE_OK;
}

enum picture_error read_png(struct picture *picture, FILE *file)
{
	enum picture_error error = PICTURE_NO_MEMORY;
	u8 signature[SIGNATURE_LEN];
	size_t len = fread(signature, 1, sizeof(signature), file);
	struct pixel *row = NULL;
	png_struct *png;
	png_info *info;

	if (png_sig_cmp(signature, 0, len))
		return PICTURE_UNKNOWN;

	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	info = png_create_info_struct(png);
	if (info) {
		png_init_io(png, file);
		error = decode(png, info, picture, &row);
	}
	png_destroy_read_struct(&png, &info, NULL);
	free(row);

	return error;
}
