/* SPDX-License-Identifier: GPL-2.0-only */
/* Text and pictures on a pixel panel */

#ifndef SHOW_LAYOUT_H
#define SHOW_LAYOUT_H

#include "text/type.h"

/* The smallest type on the longest side of a panel gives fewer. */
#define LAYOUT_ROWS	40

struct picture;

enum align {
	ALIGN_BLOCK,	/* the rows share a left edge, and together they are centred */
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

struct style {
	enum align align;
	int row_height;		/* 0 for the largest that fits */
};

struct layout {
	struct type type;
	int pages;		/* that the whole text has */
	int count;
	struct layout_row {
		int x, y;
		struct line line;	/* from left to right */
	} rows[LAYOUT_ROWS];
};

/* layout.c */
void layout_text(struct layout *layout, const struct text *text, const struct style *style,
		 int page, int width, int height);

/* compose.c */
int compose(struct bitmap *screen, const struct picture *picture, const struct text *text,
	    const struct style *style, int page);

#endif
