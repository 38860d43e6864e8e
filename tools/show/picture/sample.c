// SPDX-License-Identifier: GPL-2.0-only
/* Measuring the ink under each dot, and dithering it without breaking thin lines */

#include <stdlib.h>

#include "picture/sample.h"

/* Less ink than this is background. */
#define BACKGROUND	32
/* A thin line has at least this much more ink than the background beside it. */
#define FAINTEST_LINE	40

static struct sample take_sample(const struct picture *picture, const struct samples *grid,
				 int x, int y)
{
	int left = x * picture->columns / grid->width, top = y * picture->rows / grid->height;
	int right = MAX((x + 1) * picture->columns / grid->width, left + 1);
	int bottom = MAX((y + 1) * picture->rows / grid->height, top + 1);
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

/* The caller frees the result's array. */
struct samples samples_take(const struct picture *picture, int width, int height)
{
	struct samples samples = { width, height, allocate(width * height, sizeof(struct sample)) };

	for (int i = 0; i < width * height; i++)
		samples.all[i] = take_sample(picture, &samples, i % width, i / width);

	return samples;
}

static void invert(struct samples *samples)
{
	for (int i = 0; i < samples->width * samples->height; i++) {
		struct sample old = samples->all[i];

		samples->all[i] = (struct sample){ .mean = 255 - old.mean, .least = 255 - old.most,
						   .most = 255 - old.least, .side = old.side };
	}
}

/*
 * Return: whether the picture is mostly a plain background with this much @ink, 0 or
 * 255. The dots are counted as well as the pixels, because a photo that is already
 * dithered has many plain pixels, but few dots with only plain pixels under them.
 */
static bool is_drawing_on(const struct picture *picture, const struct samples *samples, int ink)
{
	int tiles = picture->columns * picture->rows, plain_tiles = 0;
	int dots = samples->width * samples->height, plain_dots = 0;

	for (const struct tile *tile = picture->tiles; tile < picture->tiles + tiles; tile++)
		plain_tiles += (ink ? tile->most_blank : tile->most) < BACKGROUND;
	for (const struct sample *sample = samples->all; sample < samples->all + dots; sample++)
		plain_dots += (ink ? 255 - sample->least : sample->most) < BACKGROUND;

	return plain_tiles > tiles * 3 / 5 && plain_dots > dots / 4;
}

/*
 * Return: the ink of the background at a dot. That is the least ink under it, or the
 * most ink under one of its four neighbours if that is less.
 */
static int palest_nearby(const struct samples *samples, int x, int y)
{
	const struct sample *sample = &samples->all[y * samples->width + x];
	int ink = sample->least;

	if (x)
		ink = MIN(ink, sample[-1].most);
	if (y)
		ink = MIN(ink, sample[-samples->width].most);
	if (x + 1 < samples->width)
		ink = MIN(ink, sample[1].most);
	if (y + 1 < samples->height)
		ink = MIN(ink, sample[samples->width].most);

	return ink;
}

/*
 * Averaging would turn a thin line into a faint grey, and dithering would turn
 * that into scattered dots. So where ink stands out from the background, a dot is
 * on if a line of that ink runs through a third of it, and otherwise it is off.
 */
static void keep_dark_lines(struct samples *samples)
{
	for (int i = 0; i < samples->width * samples->height; i++) {
		int ground = palest_nearby(samples, i % samples->width, i / samples->width);
		struct sample *sample = &samples->all[i];

		if (sample->most < BACKGROUND)
			sample->mean = 0;
		else if (ground < BACKGROUND && sample->most - ground >= FAINTEST_LINE)
			sample->mean = 3 * sample->mean * sample->side >= sample->most ? 255 : 0;
	}
}

/* In a drawing on a plain background, light or dark, make the lines solid. */
void samples_keep_lines(struct samples *samples, const struct picture *picture)
{
	if (is_drawing_on(picture, samples, 0)) {
		keep_dark_lines(samples);
	} else if (is_drawing_on(picture, samples, 255)) {
		invert(samples);
		keep_dark_lines(samples);
		invert(samples);
	}
}

/* Floyd and Steinberg's error diffusion. Full ink and no ink stay as they are. */
void samples_dither(const struct samples *samples, struct bitmap *dots)
{
	int stride = dots->width + 2;
	int *errors = allocate(stride * (dots->height + 1), sizeof(*errors));

	for (int y = 0; y < dots->height; y++) {
		/* Changing direction on each row avoids diagonal streaks. */
		int step = y % 2 ? -1 : 1;

		for (int x = y % 2 ? dots->width - 1 : 0; x >= 0 && x < dots->width; x += step) {
			int ink = samples->all[y * dots->width + x].mean;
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
