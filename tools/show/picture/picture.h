/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a picture, and scaling it to a panel */

#ifndef SHOW_PICTURE_H
#define SHOW_PICTURE_H

#include <stdio.h>

#include "bitmap.h"

#define PICTURE_MAX_PIXELS	100000000
#define PICTURE_MAX_SIDE	1000000

enum picture_error {
	PICTURE_OK,
	PICTURE_UNKNOWN,
	PICTURE_DAMAGED,
	PICTURE_TOO_LARGE,
	PICTURE_TOO_LONG,
	PICTURE_JPEG_TOO_LONG,
	PICTURE_NO_MEMORY,
	PICTURE_NEEDS_MAGICK,
	PICTURE_MAGICK_LIMIT,
	PICTURE_IS_SVG,
	PICTURE_IS_WEBP,
};

struct pixel {
	u8 grey;	/* 0 is black */
	u8 alpha;	/* 0 is transparent */
};

/* The ink in a rectangle of pixels. Ink is what turns a dot on, from 0 to 255. */
struct tile {
	u32 sum;
	u8 most;
	u8 most_blank;	/* 255 less the least ink */
};

/*
 * Pixels are not kept, so that memory does not depend on the picture's size. They
 * are summed into about a million tiles at most. As long as only two colours have
 * been seen, there is also a bit for each pixel. The caller zeroes this before use.
 */
struct picture {
	int width, height;
	int orientation;		/* as in Exif, 1 to 8; or 0 */

	long long spare_memory;		/* bytes that are left for the decoder */

	int shift_x, shift_y;		/* a tile's size is a power of two */
	int columns, rows;
	struct tile *tiles;		/* with the dark parts as ink */
	struct tile *light_tiles;	/* with the light parts as ink; only with transparency */
	long clear, light, dark;	/* how many such pixels there are */

	struct pixel colours[2];
	int colour_count;
	u8 *bits;			/* indexes into colours[]; NULL after a third colour */
	size_t pitch;

	/* For two colours, once all pixels are there */
	bool ink;			/* the value in bits[] that turns a dot on */
	struct area content;		/* without the border that has the first pixel's colour */
	int cell;			/* the side of the squares that the content is made of */
	int grid;			/* the same, for the content and its border */
};

static inline u8 luma(int red, int green, int blue)
{
	return (77 * red + 150 * green + 29 * blue) / 256;
}

static inline bool picture_bit(const struct picture *picture, int x, int y)
{
	return picture->bits[y * picture->pitch + x / 8] >> x % 8 & 1;
}

/* Return: whether its orientation exchanges its width and height. */
static inline bool is_sideways(const struct picture *picture)
{
	return picture->orientation >= 5;
}

/* picture.c */
long long picture_available_memory(void);
enum picture_error picture_check_size(long long width, long long height);
enum picture_error picture_begin(struct picture *picture, long long width, long long height,
				 bool has_alpha);
void picture_add(struct picture *picture, int y, int x, int step, const struct pixel *pixels);
void picture_finish(struct picture *picture);
void picture_free(struct picture *picture);

/* load.c */
enum picture_error picture_read(struct picture *picture, FILE *file);
void picture_load(struct picture *picture, const char *path);

/* read-*.c. Each checks the whole signature, and calls picture_begin() and picture_add(). */
enum picture_error read_bmp(struct picture *picture, FILE *file);
enum picture_error read_gif(struct picture *picture, FILE *file);
enum picture_error read_jpeg(struct picture *picture, FILE *file);
enum picture_error read_png(struct picture *picture, FILE *file);
enum picture_error read_pnm(struct picture *picture, FILE *file);
enum picture_error read_xbm(struct picture *picture, FILE *file);

/* scale.c */
bool picture_is_crisp(const struct picture *picture, int width, int height);
struct bitmap picture_scale(const struct picture *picture, int width, int height);

#endif
