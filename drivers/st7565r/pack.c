// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framebuffer pixels to ST7565R pages: a byte is eight dots of one column, with
 * D0 on top.
 *
 * Every rotation is done here and none by the chip, whose two mirror bits would
 * each need a correction for the way the glass is bonded.
 */

#include <linux/minmax.h>

#include <drm/drm_fourcc.h>

#include "../common/compat.h"
#include "pack.h"

/*
 * Where in the framebuffer a dot of the glass is: origin + x * right + y * down,
 * in bits for the 1-bit formats and otherwise in bytes. A backward step wraps.
 */
struct st7565r_walk {
	const u8 *pixels;
	size_t origin;
	size_t right;
	size_t down;
};

/* A Bayer matrix, as the luma from which a dot is on: above black, below white */
static const u8 st7565r_dither[8][8] = {
	{   2, 194,  50, 242,  14, 206,  62, 254 },
	{ 130,  66, 178, 114, 142,  78, 190, 126 },
	{  34, 226,  18, 210,  46, 238,  30, 222 },
	{ 162,  98, 146,  82, 174, 110, 158,  94 },
	{  10, 202,  58, 250,   6, 198,  54, 246 },
	{ 138,  74, 186, 122, 134,  70, 182, 118 },
	{  42, 234,  26, 218,  38, 230,  22, 214 },
	{ 170, 106, 154,  90, 166, 102, 150,  86 },
};

/* A u64 holds a value for each of two neighbouring columns, one in each half. */
#define PAIR(left, right)	((u64)(right) << 32 | (left))
#define BOTH(value)		((value) * 0x100000001ULL)

/* For each pair of columns and each row of a page, what takes the luma that is on to 256 */
struct st7565r_biases {
	u64 pairs[8][8];
};

static __always_inline u32 st7565r_rgb(const u8 *pixels, size_t at, u32 format)
{
	u32 rgb;

	switch (format) {
	case DRM_FORMAT_XRGB8888:
		return get_unaligned_le32(pixels + at);
	case DRM_FORMAT_RGB565:
		rgb = get_unaligned_le16(pixels + at);
		rgb = (rgb & 0xf800) << 8 | (rgb & 0x07e0) << 5 | (rgb & 0x001f) << 3;
		/* Repeat each channel's high bits below it, so that white is 255. */
		return rgb | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
	case DRM_FORMAT_R8:
		return pixels[at] * 0x010101;
	default:
		return pixels[at / 8] & 0x80 >> at % 8 ? 0xffffff : 0;
	}
}

/* Shift the next dot of two columns into the top of each half of @bytes. */
static __always_inline u64 st7565r_add_dots(u64 bytes, u64 rgb, u64 bias)
{
	u64 green = 150 << 8, luma;

	/* GCC would turn this multiplication into four shifts and additions. */
	OPTIMIZER_HIDE_VAR(green);

	/* 77 R + 150 G + 29 B in the top 16 bits, with red and blue in one product */
	luma = (rgb & BOTH(0xff00ff)) * (29 << 16 | 77) + (rgb & BOTH(0xff00)) * green;

	/* Make room for the carry that a bright enough pixel gives. */
	return bytes >> 1 | ((((luma & BOTH(0xff000000)) >> 1) + bias) & BOTH(0x80000000));
}

/* Columns @x to @end of one page, two at a time, in any format */
static void st7565r_pack_page(u8 *page, const struct st7565r_walk *walk, unsigned int x,
			      unsigned int end, const struct st7565r_biases *biases,
			      unsigned int rows, u32 format)
{
	unsigned int row;

	for (; x < end; x += 2) {
		size_t at = walk->origin + x * walk->right;
		size_t right = x + 1 < end ? walk->right : 0;
		u64 bytes = 0;

		for (row = 0; row < rows; row++, at += walk->down) {
			u64 rgb = PAIR(st7565r_rgb(walk->pixels, at, format),
				       st7565r_rgb(walk->pixels, at + right, format));

			bytes = st7565r_add_dots(bytes, rgb, biases->pairs[x % 8][row]);
		}

		page[x] = (u32)bytes >> (32 - rows);
		if (x + 1 < end)
			page[x + 1] = bytes >> (64 - rows);
	}
}

static __always_inline void st7565r_pack_xrgb_pair(u8 *page, const u8 *dot, ptrdiff_t right,
						   ptrdiff_t down, const u64 *biases)
{
	unsigned int row;
	u64 bytes = 0;

#pragma GCC unroll 8
	for (row = 0; row < 8; row++, dot += down) {
		u64 rgb = PAIR(get_unaligned_le32(dot), get_unaligned_le32(dot + right));

		bytes = st7565r_add_dots(bytes, rgb, biases[row]);
	}

	page[0] = bytes >> 24;
	page[1] = bytes >> 56;
}

/*
 * The same, faster, for whole pairs of a full page of XRGB8888, which is nearly
 * all that is ever drawn. Return: the first column that is left.
 */
static noinline unsigned int st7565r_pack_xrgb_page(u8 *page, const struct st7565r_walk *walk,
						    unsigned int x, unsigned int end,
						    const struct st7565r_biases *biases)
{
	const u8 *dot = walk->pixels + (walk->origin + x * walk->right);
	ptrdiff_t right = walk->right, down = walk->down;

	/* Upright, the constant lets the compiler make one load of a pair. */
	for (; right == 4 && x + 1 < end; x += 2, dot += 8)
		st7565r_pack_xrgb_pair(page + x, dot, 4, down, biases->pairs[x % 8]);

	for (; x + 1 < end; x += 2, dot += 2 * right)
		st7565r_pack_xrgb_pair(page + x, dot, right, down, biases->pairs[x % 8]);

	return x;
}

static u32 st7565r_bias(const struct st7565r_shading *shading, unsigned int x, unsigned int y)
{
	return (256U - (shading->dither ? st7565r_dither[x % 8][y] : shading->threshold)) << 23;
}

static struct st7565r_walk st7565r_walk(const struct st7565r_glass *glass,
					const struct st7565r_source *source)
{
	const struct drm_format_info *format = drm_format_info(source->format);
	size_t across = format->char_per_block[0];
	size_t along = (size_t)source->pitch * drm_format_info_block_width(format, 0);
	size_t last_x = glass->width - 1, last_y = glass->height - 1;
	struct st7565r_walk walk;

	switch (glass->rotation) {
	case 90:
		walk = (struct st7565r_walk){ NULL, last_y * across, along, -across };
		break;
	case 180:
		walk = (struct st7565r_walk){ NULL, last_x * across + last_y * along,
					      -across, -along };
		break;
	case 270:
		walk = (struct st7565r_walk){ NULL, last_x * along, -along, across };
		break;
	default:
		walk = (struct st7565r_walk){ NULL, 0, across, along };
	}
	walk.pixels = source->pixels + (size_t)source->y * source->pitch;
	walk.origin += source->x * across;

	return walk;
}

static struct drm_rect st7565r_clip_to_dots(const struct st7565r_glass *glass,
					    const struct drm_rect *clip)
{
	int width = glass->width, height = glass->height;

	switch (glass->rotation) {
	case 90:
		return (struct drm_rect){ clip->y1, height - clip->x2,
					  clip->y2, height - clip->x1 };
	case 180:
		return (struct drm_rect){ width - clip->x2, height - clip->y2,
					  width - clip->x1, height - clip->y1 };
	case 270:
		return (struct drm_rect){ width - clip->y2, clip->x1,
					  width - clip->y1, clip->x2 };
	default:
		return *clip;
	}
}

/**
 * st7565r_pack() - convert part of a picture
 * @ram: the chip's pages, of which every byte that @clip touches is replaced
 * @glass: where the picture goes
 * @shading: which pixels turn their dot on
 * @source: the picture
 * @clip: a rectangle within the picture
 */
void st7565r_pack(u8 ram[][ST7565R_COLUMNS], const struct st7565r_glass *glass,
		  const struct st7565r_shading *shading,
		  const struct st7565r_source *source, const struct drm_rect *clip)
{
	struct drm_rect dots = st7565r_clip_to_dots(glass, clip);
	struct st7565r_walk walk = st7565r_walk(glass, source);
	struct st7565r_biases biases;
	unsigned int x, y;

	for (x = 0; x < 8; x++) {
		for (y = 0; y < 8; y++)
			biases.pairs[x][y] = PAIR(st7565r_bias(shading, x, y),
						  st7565r_bias(shading, x + 1, y));
	}

	y = round_down(dots.y1, 8);
	for (walk.origin += y * walk.down; y < dots.y2; y += 8, walk.origin += 8 * walk.down) {
		unsigned int rows = min(glass->height - y, 8U);
		u8 *page = &ram[y / 8][glass->column_offset];

		x = dots.x1;
		if (source->format == DRM_FORMAT_XRGB8888 && rows == 8)
			x = st7565r_pack_xrgb_page(page, &walk, x, dots.x2, &biases);
		st7565r_pack_page(page, &walk, x, dots.x2, &biases, rows, source->format);
	}
}
