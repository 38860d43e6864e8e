/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of text */

#ifndef SHOW_TEXT_H
#define SHOW_TEXT_H

#include "show.h"

/* All of these are more than any panel can show. */
#define CELL_MARKS	3
#define LINE_CELLS	1024
#define TEXT_LINES	128

/* In place of a page's number: the latest lines */
#define NO_PAGES	(-1)

struct cell {
	u32 c;			/* 0 in a terminal's column that a wide character covers */
	u32 marks[CELL_MARKS];	/* accents and others of no width; unused ones are 0 */
	int order;		/* position from the left, set by line_shape() */
	bool reverse;		/* video */
	bool tab;		/* this space was a tab */
};

/* As the VT100's ESC # sequences set it */
enum line_size {
	LINE_ORDINARY,
	LINE_DOUBLE_WIDTH,
	LINE_UPPER_HALF,
	LINE_LOWER_HALF,
};

struct line {
	int len;
	enum line_size size;	/* only in the terminal's own lines */
	bool large;		/* likewise, by @size or by --big; set by terminal_text() */
	struct cell cells[LINE_CELLS];
};

struct text {
	int count;
	const struct line *lines[TEXT_LINES];
	bool join;	/* if there are too few rows, join lines instead of dropping the first */
};

/* text.c */
void line_append_cells(struct line *line, const struct line *from, int start, int end);
void line_append(struct line *line, const struct line *more);
void line_pad(struct line *line, int len);
int line_trimmed_len(const struct line *line);
int line_indent(const struct line *line);
bool line_is_highlighted(const struct line *line);
void line_shrink(struct line *line, int spaces, int indent);
int text_count_large(const struct text *text);
void text_join(const struct text *text, int first, struct line *joined);
int text_pages(const struct text *text, int rows);
void text_select(struct text *text, int rows, int page);

/* shape.c */
void cell_compose(struct cell *cell);
bool line_shape(struct line *line);
void line_sort(struct line *line);

#endif
