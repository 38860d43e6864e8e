// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fitting lines to the rows of a text panel.
 *
 * A driver scrolls a long line by itself, also after the command has ended. But it
 * cannot pause, keep a column still, or go on with a line that has changed. For
 * those, each step is written to it as a text that fits.
 */

#include "text/design.h"
#include "text/rows.h"
#include "text/symbol.h"

#define LEAST_BAR	2
#define PAUSE_STEPS	3

/* A character is five dots wide. */
static const wchar_t blocks[] = L" ▏▍▌▊█";
#define BLOCK_DOTS	5

struct job {
	const struct style *style;
	const struct rows_shape *shape;
	struct view *view;
	struct row_text *rows;
};

static void shrink(const struct job *job, struct line *line, const struct row_shape *room)
{
	line->len = line_trimmed_len(line);
	line_shrink(line, row_overflow(line, room, job->shape->segments), 0);
}

/* Fill the @window from a line that repeats, and has moved this many @steps. */
static void take_window(const struct line *line, int steps, const struct row_shape *room,
			bool segments, struct line *window)
{
	int at = 0;

	while (steps)
		steps -= !row_skips(line, ++at, room, segments);

	for (window->len = 0; !row_overflow(window, room, segments); at++)
		window->cells[window->len++] = line->cells[at % line->len];
	window->len--;
}

/*
 * Show a @line that starts at the left of a row, and has this much @room. Then comes
 * the @rest of the row, if it has other columns.
 */
static void fit(const struct job *job, int number, struct line *line, int room,
		const struct line *rest)
{
	const struct rows_shape *shape = job->shape;
	struct pace pace = { .step_ms = shape->step_ms };
	struct row_shape part = shape->rows[number];
	struct view *view = job->view;
	struct line window;
	int overflow, steps;

	part.width = room;
	shrink(job, line, &part);
	overflow = row_overflow(line, &part, shape->segments);

	if (overflow && pace.step_ms) {
		int len = line->len;

		line_pad(line, len + row_gap(shape->segments));
		for (int i = 0; i < line->len; i++)
			pace.steps += !row_skips(line, i, &part, shape->segments);
		if (job->style->designed)
			pace.pause_ms = MIN((long long)PAUSE_STEPS * pace.step_ms, 5000);
		view_allow_steps(view, pace, overflow);
		steps = view_follow(view, number, line, pace);

		if (!view->final && (job->style->designed || !shape->has_driver ||
				     view->scrolls[number].edited)) {
			view_plan_step(view, number);
			take_window(line, steps, &part, shape->segments, &window);
			line = &window;
		} else {
			line->len = len;
		}
	} else {
		view_keep_still(view, number);
	}

	if (rest) {
		line_pad(line, line->len + room - row_width(line, shape->segments));
		line_append(line, rest);
	}
	row_encode(line, &shape->rows[number], shape->segments, &job->rows[number]);
}

static void append_bar(struct line *line, const struct column *bar)
{
	int dots = (bar->bar * bar->room * BLOCK_DOTS + FULL_BAR / 2) / FULL_BAR;

	for (int i = 0; i < bar->room; i++, dots -= BLOCK_DOTS) {
		u32 block = blocks[MAX(MIN(dots, BLOCK_DOTS), 0)];

		line->cells[line->len++] = (struct cell){ .c = block };
	}
}

/* Make a @line of the columns from @first on, to be shown from position @x. */
static void join_columns(const struct design_row *row, int first, int x, struct line *line)
{
	struct line text;

	line->len = 0;
	for (int i = first; i < row->count; i++) {
		const struct column *column = &row->columns[i];

		line_pad(line, line->len + column->x - x);
		if (column->bar == NO_BAR) {
			design_text(row, i, &text);
			line_append(line, &text);
		} else {
			append_bar(line, column);
		}
		x = column->x + (column->bar == NO_BAR ? column->width : column->room);
	}
}

static void fit_characters(const struct job *job, int number, const struct design_row *row)
{
	int width = job->shape->rows[number].width;
	const struct column *first = row->columns;
	int spare = first->bar == NO_BAR ? first->room - first->width : 0;
	struct line line, rest;

	if (row->crowded) {
		design_join(row, true, &line);
		fit(job, number, &line, width, NULL);
	} else if (spare < 0) {
		design_text(row, 0, &line);
		join_columns(row, 1, first->room, &rest);
		fit(job, number, &line, first->room, &rest);
	} else {
		join_columns(row, 0, -align_offset(design_align(row, job->style), spare), &line);
		fit(job, number, &line, width, NULL);
	}
}

/* Segments can make nothing of a sign such as ⛅ or ▶, and the text beside it needs the room. */
static void drop_symbols(struct line *line)
{
	int len = 0;

	for (int i = 0; i < line->len; i++) {
		if (!is_symbol(line->cells[i].c) && (len || line->cells[i].c != ' '))
			line->cells[len++] = line->cells[i];
	}
	line->len = len;
}

/* Digits are too few for columns that line up. Only the last one moves to the right, if it can. */
static void fit_digits(const struct job *job, int number, const struct design_row *row)
{
	const struct row_shape *shape = &job->shape->rows[number];
	const struct column *last = &row->columns[row->count - 1];
	struct design_row others = *row;
	struct line line, spread;

	design_join(row, false, &line);
	others.count--;
	design_join(&others, false, &spread);
	if (row->line->large || line_is_highlighted(row->line)) {
		drop_symbols(&line);
		drop_symbols(&spread);
	}
	if (row->count > 1 && spread.len < line.len &&
	    !row_overflow(&line, shape, true)) {
		line_pad(&spread, spread.len + shape->width);
		line_append_cells(&spread, row->line, last->start, last->end);
		for (int spare = shape->width; spare && row_overflow(&spread, shape, true); spare--)
			line_shrink(&spread, 1, 0);
		if (!row_overflow(&spread, shape, true))
			line = spread;
	}
	fit(job, number, &line, shape->width, NULL);
}

static void measure(struct design *design)
{
	struct line text;

	for (struct design_row *row = design->rows; row < design->rows + design->count; row++) {
		row->space = 1;
		row->gap = 1;
		for (int i = 0; i < row->count; i++) {
			design_text(row, i, &text);
			row->columns[i].width = row->columns[i].bar == NO_BAR ?
						row_width(&text, false) : LEAST_BAR;
		}
	}
}

static void fit_design(const struct job *job, const struct text *text)
{
	/* Too large for the stack */
	static struct design design;

	design_split(&design, text, job->style);
	if (job->shape->segments) {
		for (int i = 0; i < design.count; i++)
			fit_digits(job, i, &design.rows[i]);
		return;
	}

	measure(&design);
	design_place(&design, job->shape->rows[0].width);
	for (int i = 0; i < design.count; i++)
		fit_characters(job, i, &design.rows[i]);
}

/**
 * rows_fit() - give each row of a text panel its text
 * @text: the lines
 * @style: the user's options
 * @shape: the panel's rows, at least one
 * @view: the page and the time
 * @rows: the result, for each row in @shape
 */
void rows_fit(const struct text *text, const struct style *style, const struct rows_shape *shape,
	      struct view *view, struct row_text rows[MAX_ROWS])
{
	const struct job job = { style, shape, view, rows };
	struct text shown = *text;
	struct line line;

	while (shown.count && !line_trimmed_len(shown.lines[shown.count - 1]))
		shown.count--;
	view->pages = text_pages(&shown, shape->count);
	if (design_applies(&shown, style))
		design_select(&shown, style, shape->count, view->page);
	else if (!text->join || view->page != NO_PAGES)
		text_select(&shown, shape->count, view->page);

	if (style->designed)
		fit_design(&job, &shown);

	for (int i = style->designed ? shown.count : 0; i < shape->count; i++) {
		line.len = 0;
		if (i == shape->count - 1 && shown.count > shape->count)
			text_join(&shown, i, &line);
		else if (i < shown.count)
			line_append(&line, shown.lines[i]);
		fit(&job, i, &line, shape->rows[i].width, NULL);
	}
}
