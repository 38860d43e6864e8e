// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, a row at a time, and its Exif orientation */

#include <limits.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "picture/picture.h"

#define EXIF_MARKER		(JPEG_APP0 + 1)
#define EXIF_SIGNATURE		"Exif\0"
#define EXIF_ORIENTATION	0x0112
#define EXIF_ENTRY_LEN		12

/* libjpeg shrinks a picture as it decodes. With this many pixels left, thin lines survive. */
#define ENOUGH_PIXELS		2000

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	jmp_buf failed;
	u8 *samples;
	struct pixel *row;
};

static void on_error(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;

	longjmp(reader->failed, 1);
}

/*
 * For most damage libjpeg only warns, and fills the rest of the picture with grey,
 * so a warning is an error here. The exceptions leave no pixel missing: odd header
 * fields, and the unused bytes that cameras write before a marker.
 */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && code != JWRN_JFIF_MAJOR && code != JWRN_ADOBE_XFORM &&
	    code != JWRN_NOT_SEQUENTIAL && code != JWRN_EXTRANEOUS_DATA)
		on_error(jpeg);
}

/* Return: a number of @size bytes at this @offset of TIFF data, or 0 if it is not all there. */
static u32 tiff_number(const u8 *tiff, size_t len, size_t offset, size_t size)
{
	u32 number = 0;

	if (offset > len || size > len - offset)
		return 0;

	for (size_t i = 0; i < size; i++)
		number = number << 8 | tiff[offset + (tiff[0] == 'M' ? i : size - 1 - i)];

	return number;
}

/* Return: 1 to 8, or 0 if this is not Exif or names no orientation. */
static int exif_orientation(const u8 *data, size_t len)
{
	size_t entry;

	if (len < sizeof(EXIF_SIGNATURE) || memcmp(data, EXIF_SIGNATURE, sizeof(EXIF_SIGNATURE)))
		return 0;

	data += sizeof(EXIF_SIGNATURE);
	len -= sizeof(EXIF_SIGNATURE);
	entry = tiff_number(data, len, 4, 4);
	for (u32 count = tiff_number(data, len, entry, 2); count; count--) {
		u32 value = tiff_number(data, len, entry + 10, 2);

		if (tiff_number(data, len, entry + 2, 2) == EXIF_ORIENTATION)
			return value <= 8 ? value : 0;
		entry += EXIF_ENTRY_LEN;
	}

	return 0;
}

static void convert_row(struct reader *reader)
{
	const u8 *sample = reader->samples;

	for (u32 x = 0; x < reader->jpeg.output_width; x++) {
		u8 grey = sample[0];

		/* CMYK is stored inverted, so these are the amounts of light. */
		if (reader->jpeg.out_color_space == JCS_CMYK)
			grey = luma(sample[0], sample[1], sample[2]) * sample[3] / 255;
		reader->row[x] = (struct pixel){ grey, 255 };
		sample += reader->jpeg.output_components;
	}
}

static enum picture_error decode(struct reader *reader, struct picture *picture, FILE *file)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	enum picture_error error;

	jpeg_create_decompress(jpeg);
	jpeg_stdio_src(jpeg, file);
	jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(jpeg, TRUE);
	error = picture_check_size(jpeg->image_width, jpeg->image_height);
	if (error)
		return error;

	for (jpeg_saved_marker_ptr at = jpeg->marker_list; at && !picture->orientation;
	     at = at->next)
		picture->orientation = exif_orientation(at->data, at->data_length);

	jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_GRAYSCALE;
	jpeg->scale_num = 1;
	jpeg->scale_denom = 1;
	while (jpeg->scale_denom < 8 && MAX(jpeg->image_width, jpeg->image_height) >=
					2 * jpeg->scale_denom * ENOUGH_PIXELS)
		jpeg->scale_denom *= 2;
	jpeg_calc_output_dimensions(jpeg);
	error = picture_begin(picture, jpeg->output_width, jpeg->output_height, false);
	if (error)
		return error;

	/*
	 * A progressive file is held whole, at two bytes for each sample of each colour.
	 * If that is over this limit, libjpeg fails before it decodes anything.
	 */
	jpeg->mem->max_memory_to_use = MIN(picture->spare_memory, LONG_MAX);
	jpeg_start_decompress(jpeg);

	reader->samples = allocate(jpeg->output_width, jpeg->output_components);
	reader->row = allocate(jpeg->output_width, sizeof(struct pixel));
	for (int y = 0; y < picture->height; y++) {
		jpeg_read_scanlines(jpeg, &reader->samples, 1);
		convert_row(reader);
		picture_add(picture, y, 0, 1, reader->row);
	}
	jpeg_finish_decompress(jpeg);

	return PICTURE_OK;
}

static enum picture_error try_decode(struct reader *reader, struct picture *picture, FILE *file)
{
	if (!setjmp(reader->failed))
		return decode(reader, picture, file);

	switch (reader->errors.msg_code) {
	case JERR_NO_SOI:
		return PICTURE_UNKNOWN;
	case JERR_IMAGE_TOO_BIG:
		return picture_check_size(reader->jpeg.image_width, reader->jpeg.image_height) ?:
		       PICTURE_JPEG_TOO_LONG;
	case JERR_NO_BACKING_STORE:
	case JERR_OUT_OF_MEMORY:
		return PICTURE_NO_MEMORY;
	default:
		return PICTURE_DAMAGED;
	}
}

enum picture_error read_jpeg(struct picture *picture, FILE *file)
{
	struct reader reader = { 0 };
	enum picture_error error;

	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.jpeg.client_data = &reader;
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;

	error = try_decode(&reader, picture, file);
	jpeg_destroy_decompress(&reader.jpeg);
	free(reader.samples);
	free(reader.row);

	return error;
}
