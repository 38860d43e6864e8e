// SPDX-License-Identifier: GPL-2.0-only
/* From a picture to dots: crisp where it has two colours and fits, and otherwise dithered */

#include <stdlib.h>

#include "picture/picture.h"

/* The smallest Data Matrix code has this many modules a side, and a QR code has more. */
#define LEAST_CODE	10
/* The border, in dots, that a code keeps when it is enlarged */
#define QUIET_ZONE	3

/* Less ink than this is background, and a thin line has at least that much more. */
#define BACKGROUND	32
#define FAINTEST_LINE	40

/* A part of a picture, in whole cells */
struct crisp {
	struct area area;
	int cell;	/* in pixels */
	int scale;	/* dots for each cell; 0 if it does not fit */
	int border;	/* dots to add all round, as far as there is room */
};

/* The ink under one dot */
struct sample {
	int mean, least, most;
	int side;	/* in pixels */
};

static bool is_sideways(const struct picture *picture)
{
	return picture->orientation >= 5;
}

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

	/* A code's border is several modules wide. Less will do, where that lets the code grow. */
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

static struct sample take_sample(const struct picture *picture, const struct bitmap *dots,
				 int x, int y)
{
	int left = x * picture->columns / dots->width, top = y * picture->rows / dots->height;
	int right = MAX((x + 1) * picture->columns / dots->width, left + 1);
	int bottom = MAX((y + 1) * picture->rows / dots->height, top + 1);
	int width = MIN(right << picture->shift_x, picture->width) - (left << picture->shift_x);
	int height = MIN(bottom << picture->shift_y, picture->height) - (top << picture->shift_y);
	struct sample sample = { .least = 255, .side = MAX(width, height) };
	long long sum = 0, pixels = (long long)width * height;

	for (int row = top; row < bottom; row++) {
		for (int column = left; column < right; column++) {
			const struct tile *tile = &picture->tiles[row * picture->columns + column];

			sum += tile->sum;
			sample.most = MAX(sample.most, tile->most);
			sample.least = MIN(sample.least, 255 - tile->most_blank);
		}
	}
	sample.mean = DIV_ROUND_UP(sum, pixels);

	return sample;
}

static void invert(struct sample *sample)
{
	*sample = (struct sample){ .mean = 255 - sample->mean, .least = 255 - sample->most,
				   .most = 255 - sample->least, .side = sample->side };
}

/*
 * Return: whether the picture is mostly background with this much ink, 0 or 255.
 * One that has been dithered already has many such pixels too, but few such dots.
 */
static bool is_drawing_on(const struct picture *picture, const struct sample *samples, int dots,
			  int ink)
{
	int tiles = picture->columns * picture->rows, plain_tiles = 0, plain_dots = 0;

	for (const struct tile *tile = picture->tiles; tile < picture->tiles + tiles; tile++)
		plain_tiles += (ink ? tile->most_blank : tile->most) < BACKGROUND;
	for (const struct sample *sample = samples; sample < samples + dots; sample++)
		plain_dots += (ink ? 255 - sample->least : sample->most) < BACKGROUND;

	return plain_tiles > tiles * 3 / 5 && plain_dots > dots / 4;
}

/* Return: the least ink under a dot, or that of a neighbour which is paler throughout. */
static int palest_nearby(const struct sample *samples, const struct bitmap *dots, int x, int y)
{
	const struct sample *sample = &samples[y * dots->width + x];
	int ink = sample->least;

	if (x)
		ink = MIN(ink, sample[-1].most);
	if (y)
		ink = MIN(ink, sample[-dots->width].most);
	if (x + 1 < dots->width)
		ink = MIN(ink, sample[1].most);
	if (y + 1 < dots->height)
		ink = MIN(ink, sample[dots->width].most);

	return ink;
}

/*
 * Averaging would turn a thin line into a faint grey, and dithering would turn
 * that into scattered dots. So where ink stands out from the background, a dot is
 * on if a line of that ink runs through a third of it, and otherwise it is off.
 */
static void keep_lines(struct sample *samples, const struct bitmap *dots)
{
	for (int i = 0; i < dots->width * dots->height; i++) {
		int ground = palest_nearby(samples, dots, i % dots->width, i / dots->width);
		struct sample *sample = &samples[i];

		if (sample->most < BACKGROUND)
			sample->mean = 0;
		else if (ground < BACKGROUND && sample->most - ground >= FAINTEST_LINE)
			sample->mean = 3 * sample->mean * sample->side >= sample->most ? 255 : 0;
	}
}

/* Floyd and Steinberg's error diffusion. Full ink and no ink stay as they are. */
static void dither(const struct sample *samples, struct bitmap *dots)
{
	int stride = dots->width + 2;
	int *errors = allocate(stride * (dots->height + 1), sizeof(*errors));

	for (int y = 0; y < dots->height; y++) {
		/* Changing direction on each row avoids diagonal streaks. */
		int step = y % 2 ? -1 : 1;

		for (int x = y % 2 ? dots->width - 1 : 0; x >= 0 && x < dots->width; x += step) {
			int ink = samples[y * dots->width + x].mean;
			int *error = &errors[y * stride + x + 1];

			if (ink > 0 && ink < 255)
				ink += *error / 16;
			*bitmap_dot(dots, x, y) = ink >= 128;
			if (ink >= 128)
				ink -= 255;
			error[step] += 7 * ink;
			error[stride - step] += 3 * ink;
			error[stride] += 5 * ink;
			error[stride + step] += ink;
		}
	}
	free(errors);
}

static struct bitmap scale_dithered(const struct picture *picture, int width, int height)
{
	int wide = (height * picture->width + picture->height / 2) / picture->height;
	int high = (width * picture->height + picture->width / 2) / picture->width;
	struct bitmap dots = bitmap_new(MAX(MIN(width, wide), 1), MAX(MIN(height, high), 1));
	int count = dots.width * dots.height;
	struct sample *samples = allocate(count, sizeof(*samples));

	for (int i = 0; i < count; i++)
		samples[i] = take_sample(picture, &dots, i % dots.width, i / dots.width);

	if (is_drawing_on(picture, samples, count, 0)) {
		keep_lines(samples, &dots);
	} else if (is_drawing_on(picture, samples, count, 255)) {
		for (int i = 0; i < count; i++)
			invert(&samples[i]);
		keep_lines(samples, &dots);
		for (int i = 0; i < count; i++)
			invert(&samples[i]);
	}
	dither(samples, &dots);
	free(samples);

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

/* Return: whether the picture fits in this size without being dithered. */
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
					    scale_dithered(picture, across, down));
}
