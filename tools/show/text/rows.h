/* SPDX-License-Identifier: GPL-2.0-only */
/* The text for each row of a character LCD or a segment display */

#ifndef SHOW_ROWS_H
#define SHOW_ROWS_H

#include "text/style.h"
#include "text/view.h"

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
	bool has_driver;	/* which scrolls a long line by itself */
	int step_ms;		/* of scrolling; 0 for none */
	int count;
	struct row_shape rows[MAX_ROWS];
};

struct row_text {
	char utf8[MAX_ROW_BYTES + 1];
	int overflow;		/* how many characters do not fit, and are left to the driver */
};

/* rows.c */
void rows_fit(const struct text *text, const struct style *style, const struct rows_shape *shape,
	      struct view *view, struct row_text rows[MAX_ROWS]);

/* row.c */
int row_overflow(const struct line *line, const struct row_shape *row, bool segments);
int row_width(const struct line *line, bool segments);
bool row_skips(const struct line *line, int i, const struct row_shape *row, bool segments);
void row_encode(struct line *line, const struct row_shape *row, bool segments,
		struct row_text *text);

/* Between the end of a scrolling line and its start */
static inline int row_gap(bool segments)
{
	return segments ? 2 : 3;
}

#endif
