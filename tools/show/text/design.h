/* SPDX-License-Identifier: GPL-2.0-only */
/* A designed screen: its lines as columns and bars, for every kind of panel */

#ifndef SHOW_DESIGN_H
#define SHOW_DESIGN_H

#include "text/style.h"
#include "text/view.h"

/* Any further tabs count as spaces. */
#define MAX_COLUMNS	8
#define NO_BAR		(-1)
#define FULL_BAR	1000

/* Widths and positions are in the panel's unit: dots, characters or digits. */
struct column {
	int start, end;		/* its cells in the line; for a bar, those of the number */
	int bar;		/* from 0 to FULL_BAR, or NO_BAR */
	int width;		/* of its text, or the least for a bar; the panel measures this */
	int x, room;		/* set by design_place(); less room than width means too long */
};

struct design_row {
	const struct line *line;
	int count;
	struct column columns[MAX_COLUMNS];
	int space;		/* the width of a character; the panel measures this too */
	int gap;		/* and the least room between two columns */
	bool crowded;		/* set by design_place(): use design_join(), not the columns */
};

struct design {
	int count;
	struct design_row rows[VIEW_ROWS];
};

bool design_applies(const struct text *text, const struct style *style);
void design_select(struct text *text, const struct style *style, int rows, int page);
void design_split(struct design *design, const struct text *text, const struct style *style);
void design_text(const struct design_row *row, int column, struct line *text);
void design_join(const struct design_row *row, bool percent_signs, struct line *text);
void design_place(struct design *design, int width);
enum align design_align(const struct design_row *row, const struct style *style);

#endif
