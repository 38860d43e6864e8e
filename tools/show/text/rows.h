/* SPDX-License-Identifier: GPL-2.0-only */
/* The text for each row of a character LCD or a segment glass */

#ifndef SHOW_ROWS_H
#define SHOW_ROWS_H

#include "text/text.h"

#define MAX_ROWS	4
#define MAX_ROW_WIDTH	64
/* Two rows and their line ends fit in one write to sysfs. */
#define MAX_ROW_BYTES	2040

struct row_shape {
	int width;			/* characters or digits */
	bool points[MAX_ROW_WIDTH];	/* the digits that have one after them */
	bool colons[MAX_ROW_WIDTH];
};

struct rows_shape {
	bool segments;
	int count;
	struct row_shape rows[MAX_ROWS];
};

struct row_text {
	char utf8[MAX_ROW_BYTES + 1];
	int overflow;		/* the steps of scrolling until its end shows; 0 if it fits */
};

int rows_fit(const struct text *text, const struct rows_shape *shape, int page,
	     struct row_text rows[MAX_ROWS]);

#endif
