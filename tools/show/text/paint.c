// SPDX-License-Identifier: GPL-2.0-only
/* Drawing the bands of a designed screen: columns, bars, highlights and scrolling */

#include "text/bands.h"
#include "text/fit.h"

/* A dot takes about 0.2 s to change, so a faster line would be a blur. */
#define STEP_MS		400
#define PAUSE_MS	1200
#define SCROLL_GAP	3

/* Keeps letters off the left edge of a highlight. Their own cells end in a blank column. */
#define MARGIN		1
#define LEAST_BAR	2

struct job {
	const struct style *style;
	struct view *view;
	struct bitmap *screen;
	int block_width;	/* without --layout: of the widest ordinary line */
};

static void flip(struct line *line)
{
	for (int i = 0, j = line->len - 1; i < j; i++, j--) {
		struct cell cell = line->cells[i];

		line->cells[i] = line->cells[j];
		line->cells[j] = cell;
	}
}

/* Replace a line that is too long by the part that is in view. Hebrew moves to the right. */
static void scroll(const struct job *job, int number, const struct type *type, struct line *line,
		   bool rtl, int room)
{
	struct pace pace = { .step_ms = STEP_MS, .pause_ms = PAUSE_MS };
	int hidden = line->len - fit_end(type, line, 0, room), steps;
	struct line round;

	round.len = 0;
	line_sort(line);
	if (rtl)
		flip(line);
	line_append(&round, line);
	line_pad(&round, round.len + SCROLL_GAP);

	pace.steps = round.len;
	steps = view_follow(job->view, number, &round, pace);
	view_plan_step(job->view, number);
	view_allow_steps(job->view, pace, hidden);

	line->len = 0;
	line_append_cells(line, &round, steps, round.len);
	line_append_cells(line, &round, 0, steps);
	line->len = fit_end(type, line, 0, room);
	if (rtl)
		flip(line);
}

/* Make the line fit in its @room, and put it in order. Return: whether it scrolls. */
static bool shorten(const struct job *job, int number, const struct type *type, struct line *line,
		    bool rtl, int room)
{
	if (fit_width(type, line) > room) {
		struct line shrunk;

		shrunk.len = 0;
		line_append(&shrunk, line);
		fit_shrink(type, &shrunk, room, false);
		fit_shrink(type, line, room, fit_width(type, &shrunk) > room);
	}

	if (fit_width(type, line) > room) {
		if (job->style->designed && !job->view->final) {
			scroll(job, number, type, line, rtl, room);
			return true;
		}
		fit_cut(type, line, rtl, room);
	}
	line_sort(line);

	return false;
}

/* Return: whether it scrolls. A negative @column stands for the whole row. */
static bool paint_text(const struct job *job, const struct bands *bands, int number, int column)
{
	const struct design_row *row = &bands->design.rows[number];
	const struct band *band = &bands->list[number];
	enum align align = column < 0 ? ALIGN_LEFT : design_align(row, job->style);
	struct area area = band->area;
	struct line line;
	bool rtl, scrolls;
	int width;

	if (column >= 0 && row->count > 1) {
		area.x += MARGIN + row->columns[column].x;
		area.width = row->columns[column].room;
	}

	bands_text(row, column, &line, &rtl);
	scrolls = shorten(job, number, &band->type, &line, rtl, area.width);
	width = fit_width(&band->type, &line);
	if (scrolls)
		align = rtl ? ALIGN_RIGHT : ALIGN_LEFT;

	if (!job->style->designed && !job->style->align && !row->line->large)
		area.x += align_offset(ALIGN_CENTER, MAX(area.width - job->block_width, 0));
	else if (align == ALIGN_LEFT && area.x == band->area.x)
		area.x += MIN(MARGIN, area.width % band->type.width);
	else
		area.x += align_offset(align, area.width - width);

	/* This font's blank column is the first of a cell, and not the last. */
	if (band->type.font == FONT_CLEAN_6X8 && area.x > band->area.x)
		area.x--;

	type_draw(&band->type, &line, job->screen, area.x, band->y);
	if (!job->style->designed || !line_is_highlighted(row->line))
		type_reverse(&band->type, &line, job->screen, area);

	return scrolls;
}

static struct area inset(struct area area, int dots)
{
	return (struct area){ area.x + dots, area.y + dots, area.width - 2 * dots,
			      area.height - 2 * dots };
}

/* A frame as high as a digit, or lower where the next row's would otherwise be too near */
static void paint_bar(struct bitmap *screen, const struct band *band, const struct column *bar)
{
	struct area frame = type_ink(&band->type, '0'), level;

	frame.y = MAX(band->y + frame.y, band->area.y);
	frame.height = MIN(MAX(frame.height, 3), band->area.y + band->area.height - 1 - frame.y);
	if (frame.height >= 7 && band->area.height - frame.height < 2)
		frame = inset(frame, 1);
	frame.x = band->area.x + MARGIN + bar->x;
	frame.width = bar->room - 1;
	bitmap_fill(screen, frame, true);
	bitmap_fill(screen, inset(frame, 1), false);

	level = inset(frame, frame.height >= 7 ? 2 : 1);
	level.width = (level.width * bar->bar + FULL_BAR / 2) / FULL_BAR;
	bitmap_fill(screen, level, true);
}

/* The smallest types have ink in their top row, which then needs a line above it. */
static void highlight(struct bitmap *screen, const struct band *band)
{
	struct area area = band->area;

	bitmap_invert(screen, area);
	if (band->y + type_ink(&band->type, '0').y <= area.y)
		bitmap_fill(screen, (struct area){ area.x, area.y - 1, area.width, 1 }, true);
}

static void measure(struct job *job, struct design_row *row, const struct type *type)
{
	struct line text;
	bool rtl;

	row->space = type->width;
	row->gap = type->width * 2 / 3;
	/* A single column needs its width only for the block's. */
	if (row->count == 1 && job->style->designed)
		return;

	for (int i = 0; i < row->count; i++) {
		bands_text(row, i, &text, &rtl);
		row->columns[i].width = row->columns[i].bar == NO_BAR ? fit_width(type, &text) :
									LEAST_BAR * row->space;
	}
	if (!row->line->large)
		job->block_width = MAX(job->block_width, row->columns->width);
}

void bands_paint(struct bands *bands, const struct style *style, struct view *view,
		 struct bitmap *screen)
{
	struct job job = { style, view, screen, 0 };
	struct design *design = &bands->design;

	for (int i = 0; i < design->count; i++)
		measure(&job, &design->rows[i], &bands->list[i].type);
	design_place(design, bands->list->area.width - MARGIN);

	for (int i = 0; i < design->count; i++) {
		const struct design_row *row = &design->rows[i];
		bool scrolls = row->crowded && paint_text(&job, bands, i, -1);

		for (int column = 0; !row->crowded && column < row->count; column++) {
			if (row->columns[column].bar == NO_BAR)
				scrolls |= paint_text(&job, bands, i, column);
			else
				paint_bar(screen, &bands->list[i], &row->columns[column]);
		}
		if (!scrolls)
			view_keep_still(view, i);
		if (style->designed && line_is_highlighted(row->line))
			highlight(screen, &bands->list[i]);
	}
}
