/* SPDX-License-Identifier: GPL-2.0-only */
/* A designed screen on a pixel panel. Each line has a band of it, and a type of its own. */

#ifndef SHOW_BANDS_H
#define SHOW_BANDS_H

#include "text/design.h"
#include "text/type.h"

struct band {
	struct area area;
	struct type type;
	int y;			/* of the cells' top, which for large digits is above the area */
};

struct bands {
	struct design design;
	struct band list[VIEW_ROWS];
	int height;		/* of all of them together */
};

/* bands.c */
void bands_plan(struct bands *bands, const struct text *text, const struct style *style,
		struct view *view, struct area area);
void bands_text(const struct design_row *row, int column, struct line *text, bool *rtl);

/* paint.c */
void bands_paint(struct bands *bands, const struct style *style, struct view *view,
		 struct bitmap *screen);

#endif
