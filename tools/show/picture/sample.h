/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture's ink, measured on a grid, and the two ways of making dots from it */

#ifndef SHOW_SAMPLE_H
#define SHOW_SAMPLE_H

#include "picture/picture.h"

/* The ink in one square of the grid */
struct sample {
	int mean, least, most;
	int side;	/* in pixels */
};

struct samples {
	int width, height;
	struct sample *all;	/* row by row */
};

/* The two levels of ink in an icon: that of its ground, and that of its shape */
struct icon {
	int least, most;
	bool is_smooth;		/* some samples lie between the two */
	bool is_light;		/* most samples have ink, so the shape is where there is none */
};

/* sample.c */
struct samples samples_take(const struct picture *picture, int width, int height);
void samples_keep_lines(struct samples *samples, const struct picture *picture);
void samples_dither(const struct samples *samples, struct bitmap *dots);

/* icon.c */
bool icon_find(struct icon *icon, const struct samples *samples);
void icon_keep_strokes(const struct icon *icon, struct samples *samples);
void icon_draw(const struct icon *icon, const struct samples *samples, struct bitmap *dots);

#endif
