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

/* (77 R + 150 G + 29 B) / 256, with red and blue in one multiplication */
static __always_inline u32 st7565r_rgb_luma(u32 rgb)
{
	return ((rgb & 0xff00ff) * (29 << 16 | 77) + (rgb & 0xff00) * (150 << 8)) >> 24;
}

static __always_inline u32 st7565r_luma(const u8 *pixels, size_t at, u32 format)
{
	u32 rgb;

	switch (format) {
	case DRM_FORMAT_XRGB8888:
		return st7565r_rgb_luma(get_unaligned_le32(pixels + at));
	case DRM_FORMAT_RGB565:
		rgb = get_unaligned_le16(pixels + at);
		rgb = (rgb & 0xf800) << 8 | (rgb & 0x07e0) << 5 | (rgb & 0x001f) << 3;
		/* Repeat each channel's high bits below it, so that white is 255. */
		return st7565r_rgb_luma(rgb | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300));
	case DRM_FORMAT_R8:
		return pixels[at];
	default:
		return pixels[at / 8] & 0x80 >> at % 8 ? 255 : 0;
	}
}

/* Inlined once a format, to keep the choice of format out of the loops. */
static __always_inline void st7565r_pack_pages(u8 ram[][ST7565R_COLUMNS],
					       const struct st7565r_glass *glass,
					       const u8 levels[8][8], struct st7565r_walk walk,
					       struct drm_rect dots, u32 format)
{
	unsigned int top, x;

	for (top = round_down(dots.y1, 8); top < dots.y2; top += 8) {
		unsigned int rows = min(glass->height - top, 8U);
		u8 *page = &ram[top / 8][glass->column_offset];

		for (x = dots.x1; x < dots.x2; x++) {
			size_t at = walk.origin + x * walk.right + (top + rows) * walk.down;
			const u8 *level = levels[x % 8];
			unsigned int byte = 0;
			size_t bit = rows;

			do {
				at -= walk.down;
				byte = 2 * byte +
				       (st7565r_luma(walk.pixels, at, format) >= level[--bit]);
			} while (bit);
			page[x] = byte;
		}
	}
}

static struct st7565r_walk st7565r_walk(const struct st7565r_glass *glass,
					const struct st7565r_source *source, unsigned int bpp)
{
	size_t across = DIV_ROUND_UP(bpp, 8);
	size_t along = (size_t)source->pitch * (bpp == 1 ? 8 : 1);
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
	u8 levels[8][8];

	if (shading->dither)
		memcpy(levels, st7565r_dither, sizeof(levels));
	else
		memset(levels, shading->threshold, sizeof(levels));

	switch (source->format) {
	case DRM_FORMAT_XRGB8888:
		st7565r_pack_pages(ram, glass, levels, st7565r_walk(glass, source, 32), dots,
				   DRM_FORMAT_XRGB8888);
		break;
	case DRM_FORMAT_RGB565:
		st7565r_pack_pages(ram, glass, levels, st7565r_walk(glass, source, 16), dots,
				   DRM_FORMAT_RGB565);
		break;
	case DRM_FORMAT_R8:
		st7565r_pack_pages(ram, glass, levels, st7565r_walk(glass, source, 8), dots,
				   DRM_FORMAT_R8);
		break;
	case DRM_FORMAT_R1:
	case DRM_FORMAT_C1:
		st7565r_pack_pages(ram, glass, levels, st7565r_walk(glass, source, 1), dots,
				   DRM_FORMAT_R1);
		break;
	}
}
