// SPDX-License-Identifier: GPL-2.0-only
/* Icons: shapes of one colour on a plain ground, which are drawn without dithering */

#include <stdlib.h>

#include "picture/sample.h"

/* An icon has at least this much more ink in its shape than in its ground. */
#define LEAST_CONTRAST	64
/* It may have one shaded sample for this many of the shape, or of the ground if that is smaller. */
#define SHADE_RATIO	16
/* How much of a pixel a thin stroke covers, in percent: at least, and once it is strengthened */
#define FAINTEST_STROKE	33
#define STRONG_STROKE	80
/* Positions between samples are in these fractions. */
#define STEPS		256

/* Return: the mean ink. The samples at the edges go on beyond the grid. */
static int ink_at(const struct samples *samples, int x, int y)
{
	x = MIN(MAX(x, 0), samples->width - 1);
	y = MIN(MAX(y, 0), samples->height - 1);

	return samples->all[y * samples->width + x].mean;
}

/*
 * Return: whether a sample is part of a smooth edge, and not of a shaded area. Its
 * neighbours then differ widely, and lie on both sides of the middle level.
 */
static bool is_edge(const struct icon *icon, const struct samples *samples, int x, int y)
{
	int contrast = icon->most - icon->least, least = 255, most = 0;

	for (int i = 0; i < 9; i++) {
		int ink = ink_at(samples, x - 1 + i % 3, y - 1 + i / 3);

		least = MIN(least, ink);
		most = MAX(most, ink);
	}

	return most - least >= contrast * 2 / 5 && least <= icon->least + contrast / 2 &&
	       most >= icon->least + contrast / 2;
}

/* Return: whether the samples have only two levels of ink, apart from the edges between them. */
bool icon_find(struct icon *icon, const struct samples *samples)
{
	int count = samples->width * samples->height, margin, inked = 0, shaded = 0;

	*icon = (struct icon){ .least = 255 };
	for (int i = 0; i < count; i++) {
		icon->least = MIN(icon->least, samples->all[i].least);
		icon->most = MAX(icon->most, samples->all[i].mean);
		/* Sharpening and JPEG leave a few pixels beside an edge with too much ink. */
		icon->most = MAX(icon->most, samples->all[i].most * 7 / 8);
	}
	if (icon->most - icon->least < LEAST_CONTRAST)
		return false;

	margin = (icon->most - icon->least) / 12;
	for (int i = 0; i < count; i++) {
		int ink = samples->all[i].mean;

		inked += 2 * ink >= icon->least + icon->most;
		if (ink <= icon->least + margin || ink >= icon->most - margin)
			continue;

		icon->is_smooth = true;
		shaded += !is_edge(icon, samples, i % samples->width, i / samples->width);
	}
	icon->is_light = inked > count * 2 / 3;

	return shaded * SHADE_RATIO < MIN(inked, count - inked);
}

/* Return: how much of a sample the shape covers, in percent. */
static int cover(const struct icon *icon, const struct samples *samples, int x, int y)
{
	int percent = 100 * (ink_at(samples, x, y) - icon->least) / (icon->most - icon->least);

	return icon->is_light ? 100 - percent : percent;
}

/* Return: whether a sample is the strongest of a stroke one or two wide, going by @dx and @dy. */
static bool is_stroke(const struct icon *icon, const struct samples *samples, int x, int y,
		      int dx, int dy)
{
	int here = cover(icon, samples, x, y);

	return here >= FAINTEST_STROKE && cover(icon, samples, x + dx, y + dy) <= here &&
	       cover(icon, samples, x - dx, y - dy) <= here / 3 &&
	       cover(icon, samples, x + 2 * dx, y + 2 * dy) <= here / 3;
}

/* A stroke thinner than a pixel may never reach the middle level. Strengthen it, so it shows. */
void icon_keep_strokes(const struct icon *icon, struct samples *samples)
{
	int count = samples->width * samples->height;
	int strong = (icon->most - icon->least) * STRONG_STROKE / 100;
	struct sample *kept = allocate(count, sizeof(*kept));

	for (int i = 0; i < count; i++) {
		int x = i % samples->width, y = i / samples->width;

		kept[i] = samples->all[i];
		if (cover(icon, samples, x, y) < STRONG_STROKE &&
		    (is_stroke(icon, samples, x, y, 1, 0) || is_stroke(icon, samples, x, y, 0, 1) ||
		     is_stroke(icon, samples, x, y, -1, 0) ||
		     is_stroke(icon, samples, x, y, 0, -1)))
			kept[i].mean = icon->is_light ? icon->most - strong : icon->least + strong;
	}
	free(samples->all);
	samples->all = kept;
}

/* Return: where the middle of a @dot lies, in STEPS from the middle of sample -1. */
static int position(int dot, int dots, int samples)
{
	return (2LL * dot + 1) * samples * STEPS / (2 * dots) + STEPS / 2;
}

/* Return: the ink at a position, interpolated between the four samples around it. */
static int ink_between(const struct samples *samples, int across, int down)
{
	int x = across / STEPS, right = across % STEPS, left = STEPS - right;
	int y = down / STEPS, below = down % STEPS, above = STEPS - below;
	int upper = left * ink_at(samples, x - 1, y - 1) + right * ink_at(samples, x, y - 1);
	int lower = left * ink_at(samples, x - 1, y) + right * ink_at(samples, x, y);

	return (above * upper + below * lower) / (STEPS * STEPS);
}

/* A dot is on where the ink is past the middle level, so an enlarged edge has no steps. */
void icon_draw(const struct icon *icon, const struct samples *samples, struct bitmap *dots)
{
	for (int y = 0; y < dots->height; y++) {
		for (int x = 0; x < dots->width; x++) {
			int ink = ink_between(samples, position(x, dots->width, samples->width),
					      position(y, dots->height, samples->height));

			*bitmap_dot(dots, x, y) = ink >= (icon->least + icon->most) / 2;
		}
	}
}
