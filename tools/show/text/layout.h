/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting plain text to a pixel panel */

#ifndef SHOW_LAYOUT_H
#define SHOW_LAYOUT_H

#include "text/style.h"
#include "text/type.h"
#include "text/view.h"

struct layout {
	struct type type;
	int pitch;		/* from one row to the next, in dots */
	int pages;		/* that the whole text has */
	int count;
	struct layout_row {
		int x, y;
		struct line line;	/* from left to right */
	} rows[VIEW_ROWS];
};

void layout_text(struct layout *layout, const struct text *text, const struct style *style,
		 int page, int width, int height);

#endif
