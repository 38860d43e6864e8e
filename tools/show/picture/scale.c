// SPDX-License-Identifier: GPL-2.0-only
/* From a picture to dots: by a whole number if it has two colours and fits, or else to fit */

#include <stdlib.h>

#include "picture/sample.h"

/* The smallest Data Matrix code has this many modules a side, and a QR code has more. */
#define LEAST_CODE	10
/* The border, in dots, that a code keeps when it is enlarged */
#define QUIET_ZONE	3

/* A part of a picture, in whole cells */
struct crisp {
	struct area area;
	int cell;	/* in pixels */
	int scale;	/* dots for each cell; 0 if it does not fit */
	int border;	/* dots to add all round, as far as there is room */
};

static struct crisp fit_cells(struct area area, int cell, int width, int height)
{
	return (struct crisp){ .area = area, .cell = cell,
			       .scale = MIN(width / (area.width / cell),
					    height / (area.height / cell)) };
}

static struct crisp plan_crisp(const struct picture *picture, int width, int height)
{
	struct area all = { 0, 0, picture->width, picture->height }, content = picture->content;
	struct crisp whole, code;

	if (!picture->bits)
		return (struct crisp){ 0 };

	whole = fit_cells(all, 1, width, height);
	if (whole.scale)
		return whole;

	whole = fit_cells(all, picture->grid, width, height);
	if (content.width != content.height || content.width < LEAST_CODE * picture->cell ||
	    !content.x || !content.y)
		return whole;

	/* This may be a QR code. Narrow its border to QUIET_ZONE if the code can then be larger. */
	code = fit_cells(content, picture->cell, width - 2 * QUIET_ZONE, height - 2 * QUIET_ZONE);
	if (code.scale <= 0)
		code = fit_cells(content, picture->cell, width, height);
	code.border = MAX(MIN(content.x, content.y) * code.scale / code.cell, QUIET_ZONE);

	return code.scale > whole.scale ? code : whole;
}

static struct bitmap scale_crisp(const struct picture *picture, const struct crisp *plan,
				 int max_width, int max_height)
{
	int width = plan->area.width / plan->cell * plan->scale;
	int height = plan->area.height / plan->cell * plan->scale;
	struct bitmap dots = bitmap_new(MIN(width + 2 * plan->border, max_width),
					MIN(height + 2 * plan->border, max_height));
	int left = (dots.width - width) / 2, top = (dots.height - height) / 2;

	for (int y = 0; y < dots.height; y++) {
		for (int x = 0; x < dots.width; x++) {
			int from_x = 0, from_y = 0;

			if (x >= left && x < left + width && y >= top && y < top + height) {
				from_x = plan->area.x + (x - left) / plan->scale * plan->cell;
				from_y = plan->area.y + (y - top) / plan->scale * plan->cell;
			}
			*bitmap_dot(&dots, x, y) = picture_bit(picture, from_x, from_y) ==
						   picture->ink;
		}
	}

	return dots;
}

/*
 * Return: whether the picture is an icon, which is then drawn. It is judged by its
 * pixels if it is enlarged, and otherwise by the @samples, one for each dot.
 */
static bool draw_if_icon(const struct picture *picture, struct samples *samples,
			 struct bitmap *dots)
{
	struct samples pixels = { 0 };
	struct icon icon;
	bool found;

	/* Two colours have no smooth edges. Such a picture is often a dithered photo. */
	if (picture->bits)
		return false;

	if (dots->width > picture->columns || dots->height > picture->rows)
		pixels = samples_take(picture, picture->columns, picture->rows);
	found = icon_find(&icon, pixels.all ? &pixels : samples);

	if (found && pixels.all && icon.is_smooth) {
		icon_keep_strokes(&icon, &pixels);
		icon_draw(&icon, &pixels, dots);
	} else if (found) {
		samples_keep_lines(samples, picture);
		icon_draw(&icon, samples, dots);
	}
	free(pixels.all);

	return found;
}

static struct bitmap scale_to_fit(const struct picture *picture, int width, int height)
{
	int wide = (height * picture->width + picture->height / 2) / picture->height;
	int high = (width * picture->height + picture->width / 2) / picture->width;
	struct bitmap dots = bitmap_new(MAX(MIN(width, wide), 1), MAX(MIN(height, high), 1));
	struct samples samples = samples_take(picture, dots.width, dots.height);

	if (!draw_if_icon(picture, &samples, &dots)) {
		samples_keep_lines(&samples, picture);
		samples_dither(&samples, &dots);
	}
	free(samples.all);

	return dots;
}

/* Turn the dots the way up that the camera recorded. */
static struct bitmap orient(const struct picture *picture, struct bitmap stored)
{
	int turn = picture->orientation;
	bool flip_x = turn == 2 || turn == 3 || turn == 7 || turn == 8;
	bool flip_y = turn == 3 || turn == 4 || turn == 6 || turn == 7;
	struct bitmap dots = is_sideways(picture) ? bitmap_new(stored.height, stored.width) :
						    bitmap_new(stored.width, stored.height);

	for (int y = 0; y < stored.height; y++) {
		for (int x = 0; x < stored.width; x++) {
			u8 *dot = is_sideways(picture) ? bitmap_dot(&dots, y, x) :
							 bitmap_dot(&dots, x, y);

			*dot = *bitmap_dot(&stored, flip_x ? stored.width - 1 - x : x,
					   flip_y ? stored.height - 1 - y : y);
		}
	}
	bitmap_free(&stored);

	return dots;
}

/* Return: whether the picture has two colours, and fits in this size at a whole scale. */
bool picture_is_crisp(const struct picture *picture, int width, int height)
{
	return is_sideways(picture) ? plan_crisp(picture, height, width).scale :
				      plan_crisp(picture, width, height).scale;
}

/* Return: the picture as large as it can be in this size. The caller frees it. */
struct bitmap picture_scale(const struct picture *picture, int width, int height)
{
	int across = is_sideways(picture) ? height : width;
	int down = is_sideways(picture) ? width : height;
	struct crisp plan = plan_crisp(picture, across, down);

	return orient(picture, plan.scale ? scale_crisp(picture, &plan, across, down) :
					    scale_to_fit(picture, across, down));
}
