// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "bitmap.h"

/* Return: a bitmap with every dot off. */
struct bitmap bitmap_new(int width, int height)
{
	return (struct bitmap){ width, height, allocate((size_t)width * height, 1) };
}

void bitmap_free(struct bitmap *bitmap)
{
	free(bitmap->dots);
	*bitmap = (struct bitmap){ 0 };
}

/* Turn on the dots that are on in @from. What falls outside @to is left out. */
void bitmap_draw(struct bitmap *to, const struct bitmap *from, int left, int top)
{
	int first = MAX(-left, 0), end = MIN(from->width, to->width - left);
	int bottom = MIN(from->height, to->height - top);

	for (int y = MAX(-top, 0); y < bottom && first < end; y++) {
		const u8 *source = bitmap_dot(from, first, y);
		u8 *target = bitmap_dot(to, left + first, top + y);

		for (int x = 0; x < end - first; x++)
			target[x] |= source[x];
	}
}

static struct area clip(const struct bitmap *bitmap, struct area area)
{
	int x = MAX(area.x, 0), y = MAX(area.y, 0);
	int width = MIN(area.x + area.width, bitmap->width) - x;
	int height = MIN(area.y + area.height, bitmap->height) - y;

	return width > 0 && height > 0 ? (struct area){ x, y, width, height } : (struct area){ 0 };
}

void bitmap_fill(struct bitmap *bitmap, struct area area, bool on)
{
	area = clip(bitmap, area);
	for (int y = area.y; y < area.y + area.height; y++)
		memset(bitmap_dot(bitmap, area.x, y), on, area.width);
}

void bitmap_invert(struct bitmap *bitmap, struct area area)
{
	area = clip(bitmap, area);
	for (int y = area.y; y < area.y + area.height; y++) {
		u8 *dots = bitmap_dot(bitmap, area.x, y);

		for (int x = 0; x < area.width; x++)
			dots[x] ^= 1;
	}
}

/* Return: the rows from the first that has a dot on to the last. Its height is 0 if none has. */
struct area bitmap_ink(const struct bitmap *bitmap)
{
	size_t size = (size_t)bitmap->width * bitmap->height;
	const u8 *first = memchr(bitmap->dots, 1, size), *last = memrchr(bitmap->dots, 1, size);
	struct area ink = { .width = bitmap->width };

	if (first) {
		ink.y = (first - bitmap->dots) / bitmap->width;
		ink.height = (last - bitmap->dots) / bitmap->width + 1 - ink.y;
	}

	return ink;
}

static bool any_dot(const struct bitmap *bitmap, int left, int right, int top, int bottom)
{
	for (int y = top; y < MAX(bottom, top + 1); y++) {
		if (memchr(bitmap_dot(bitmap, left, y), 1, MAX(right - left, 1)))
			return true;
	}

	return false;
}

/* Resize a character. A dot is on if any that it replaces was on, so that no stroke is lost. */
void bitmap_resize(struct bitmap *bitmap, int width, int height)
{
	struct bitmap old = *bitmap;

	*bitmap = bitmap_new(width, height);
	for (int y = 0; y < height && old.width && old.height; y++) {
		int top = y * old.height / height, bottom = (y + 1) * old.height / height;

		for (int x = 0; x < width; x++)
			*bitmap_dot(bitmap, x, y) = any_dot(&old, x * old.width / width,
							    (x + 1) * old.width / width,
							    top, bottom);
	}
	bitmap_free(&old);
}

/* Fill a framebuffer that starts as zeros. At any depth, a dot that is on is all ones. */
void bitmap_pack(const struct bitmap *bitmap, int bits_per_pixel, size_t pitch, u8 *frame)
{
	int size = bits_per_pixel / 8;

	for (int y = 0; y < bitmap->height; y++, frame += pitch) {
		const u8 *row = bitmap_dot(bitmap, 0, y);

		for (int x = 0; x < bitmap->width; x++) {
			if (!row[x])
				continue;
			if (size)
				memset(frame + x * size, 0xff, size);
			else
				frame[x / 8] |= 0x80 >> x % 8;
		}
	}
}
