/* SPDX-License-Identifier: GPL-2.0-only */
/* Rectangles of dots */

#ifndef SHOW_BITMAP_H
#define SHOW_BITMAP_H

#include "show.h"

struct area {
	int x, y, width, height;
};

struct bitmap {
	int width, height;
	u8 *dots;	/* row by row, a byte each: 1 for a dot that is on, or 0 */
};

static inline u8 *bitmap_dot(const struct bitmap *bitmap, int x, int y)
{
	return &bitmap->dots[y * bitmap->width + x];
}

struct bitmap bitmap_new(int width, int height);
void bitmap_free(struct bitmap *bitmap);
void bitmap_draw(struct bitmap *to, const struct bitmap *from, int left, int top);
void bitmap_fill(struct bitmap *bitmap, struct area area, bool on);
void bitmap_invert(struct bitmap *bitmap, struct area area);
struct area bitmap_ink(const struct bitmap *bitmap);
void bitmap_resize(struct bitmap *bitmap, int width, int height);
void bitmap_pack(const struct bitmap *bitmap, int bits_per_pixel, size_t pitch, u8 *frame);

#endif
