/* SPDX-License-Identifier: GPL-2.0-only */
/* What a panel shows of the text at a given time: its page, and how far lines have scrolled */

#ifndef SHOW_VIEW_H
#define SHOW_VIEW_H

#include "text/text.h"

/* More than the smallest type gives on the tallest panel */
#define VIEW_ROWS	40
/* Two lines are compared by this many characters. */
#define SCROLL_CHARS	256

struct pace {
	int steps;	/* in a round, after which the line is back at its start */
	int step_ms;
	int pause_ms;	/* at the start of each round */
};

/* A row's scrolling line, as it was last drawn */
struct scroll {
	int len;		/* 0 if the row does not scroll */
	u32 chars[SCROLL_CHARS];
	struct pace pace;
	long long round_began;
	bool edited;		/* it has changed in part since then */
};

/* It starts as all zeros. */
struct view {
	/* Set before a drawing */
	int page;		/* or NO_PAGES */
	long long now;		/* in milliseconds */
	bool final;		/* no drawing will follow, so leave each line at its start */

	/* Set by a drawing */
	int pages;
	int scroll_ms;		/* how long the page's lines take to show in full */
	long long step_at;	/* when to draw again for the next step of scrolling, or 0 */
	struct scroll scrolls[VIEW_ROWS];
};

void view_begin(struct view *view, long long now, bool final);
void view_set_page(struct view *view, int page);
void view_keep_still(struct view *view, int row);
int view_follow(struct view *view, int row, const struct line *line, struct pace pace);
void view_plan_step(struct view *view, int row);
void view_allow_steps(struct view *view, struct pace pace, int steps);

#endif
