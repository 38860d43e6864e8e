// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "text/design.h"

/* A first column that would scroll in fewer characters than this takes the others with it. */
#define LEAST_WINDOW	4

/* Return: whether the text needs rows of its own design, and not just fitting. */
bool design_applies(const struct text *text, const struct style *style)
{
	return style->designed || text_count_large(text);
}

/* Return: the first of the lines that fill these @rows. */
static int first_to_show(const struct text *text, const struct style *style, int rows)
{
	if (!style->designed)
		return text->join ? 0 : MAX(text->count - rows, 0);

	for (int i = text->count - 1; i >= rows; i--) {
		if (line_is_highlighted(text->lines[i]))
			return i + 1 - rows;
	}

	return 0;
}

/* Keep the lines for this many @rows: one page, or else the large lines and then the others. */
void design_select(struct text *text, const struct style *style, int rows, int page)
{
	struct text kinds[2] = { { .join = text->join }, { .join = text->join } };
	int first[2], wanted[2], seen[2] = { 0 }, count = 0;

	if (page != NO_PAGES || text->count <= rows) {
		text_select(text, rows, page);
		return;
	}

	for (int i = 0; i < text->count; i++) {
		struct text *kind = &kinds[text->lines[i]->large];

		kind->lines[kind->count++] = text->lines[i];
	}
	wanted[true] = MIN(kinds[true].count, rows);
	wanted[false] = rows - wanted[true];
	for (int large = false; large <= true; large++)
		first[large] = first_to_show(&kinds[large], style, wanted[large]);

	for (int i = 0; i < text->count; i++) {
		bool large = text->lines[i]->large;
		int number = seen[large]++;

		if (number >= first[large] && number < first[large] + wanted[large])
			text->lines[count++] = text->lines[i];
	}
	text->count = count;
}

static bool is_digit(const struct cell *cell, const struct cell *end)
{
	return cell < end && cell->c >= '0' && cell->c <= '9';
}

/* Move on if the next cell is this character. */
static bool take(const struct cell **cell, const struct cell *end, u32 c)
{
	if (*cell == end || (*cell)->c != c)
		return false;

	++*cell;

	return true;
}

static void skip_spaces(const struct cell **cell, const struct cell *end)
{
	while (take(cell, end, ' '))
		;
}

/* Make the column a bar if it is like [62%], [12.5%], [12,5 %] or printf's padded [  5%]. */
static void parse_bar(const struct line *line, struct column *column)
{
	const struct cell *cell = line->cells + column->start, *end = line->cells + column->end;
	const struct cell *number, *number_end;
	int bar = 0, digits = 0;
	bool negative;

	skip_spaces(&cell, end);
	if (!take(&cell, end, '['))
		return;

	skip_spaces(&cell, end);
	number = cell;
	negative = take(&cell, end, '-');
	for (; is_digit(cell, end); cell++, digits++)
		bar = MIN(10 * (bar + (int)cell->c - '0'), FULL_BAR);
	if (take(&cell, end, '.') || take(&cell, end, ',')) {
		if (is_digit(cell, end))
			bar = MIN(bar + (int)cell->c - '0', FULL_BAR);
		for (; is_digit(cell, end); cell++)
			digits++;
	}
	number_end = cell;

	skip_spaces(&cell, end);
	if (!digits || !take(&cell, end, '%') || !take(&cell, end, ']'))
		return;

	skip_spaces(&cell, end);
	if (cell == end)
		*column = (struct column){ .start = number - line->cells,
					   .end = number_end - line->cells,
					   .bar = negative ? 0 : bar };
}

/* Without --layout, each line is a single column of text. */
void design_split(struct design *design, const struct text *text, const struct style *style)
{
	design->count = text->count;
	for (int i = 0; i < text->count; i++) {
		struct design_row *row = &design->rows[i];
		const struct line *line = text->lines[i];
		struct column *column = row->columns;

		*row = (struct design_row){ .line = line, .count = 1 };
		for (int at = 0; style->designed && at < line->len; at++) {
			if (line->cells[at].tab && row->count < MAX_COLUMNS) {
				column->end = at;
				column = &row->columns[row->count++];
				column->start = at + 1;
			}
		}
		column->end = line->len;

		for (column = row->columns; column < row->columns + row->count; column++) {
			column->bar = NO_BAR;
			if (style->designed)
				parse_bar(line, column);
		}
	}
}

/* The @text of one column; for a bar, its number. */
void design_text(const struct design_row *row, int column, struct line *text)
{
	text->len = 0;
	line_append_cells(text, row->line, row->columns[column].start, row->columns[column].end);
}

/* Return: whether another column starts with this bar's number, as in [62%] 62%. */
static bool is_repeated(const struct design_row *row, const struct column *bar)
{
	for (const struct column *other = row->columns; other < row->columns + row->count;
	     other++) {
		const struct cell *cell = row->line->cells + other->start;
		const struct cell *end = row->line->cells + other->end;
		int at = bar->start;

		skip_spaces(&cell, end);
		while (at < bar->end && take(&cell, end, row->line->cells[at].c))
			at++;
		if (other->bar == NO_BAR && at == bar->end && !is_digit(cell, end))
			return true;
	}

	return false;
}

/* All of a row as one @text, in which a bar is its number */
void design_join(const struct design_row *row, bool percent_signs, struct line *text)
{
	text->len = 0;
	for (const struct column *column = row->columns; column < row->columns + row->count;
	     column++) {
		if (column->start == column->end ||
		    (column->bar != NO_BAR && is_repeated(row, column)))
			continue;
		if (text->len)
			line_pad(text, text->len + 1);
		line_append_cells(text, row->line, column->start, column->end);
		if (column->bar != NO_BAR && percent_signs && text->len < LINE_CELLS)
			text->cells[text->len++] = (struct cell){ .c = '%' };
	}
}

/* Return: the width that these columns need, with a gap between any two that are not empty. */
static int least_width(const struct design_row *row)
{
	int width = 0;

	for (int i = 0; i < row->count; i++) {
		if (row->columns[i].room)
			width += row->columns[i].room + (width ? row->gap : 0);
	}

	return width;
}

/* Give the columns their places. The spare room goes to the bars, or else to the gaps. */
static void spread(struct design_row *row, int width)
{
	int spare = width - least_width(row), bars = 0, x = 0;
	bool after_text = false;

	for (int i = 0; i < row->count; i++)
		bars += row->columns[i].bar != NO_BAR;

	for (int i = 0; i < row->count; i++) {
		struct column *column = &row->columns[i];
		int more = 0;

		if (column->room && after_text)
			x += row->gap;
		after_text |= column->room;

		if (column->bar != NO_BAR) {
			more = spare / bars--;
			column->room += more;
		} else if (i && !bars) {
			more = spare / (row->count - i);
			x += more;
		}
		spare -= more;
		column->x = x;
		x += column->room;
	}
}

static bool fits_alone(const struct design_row *row, int width)
{
	return least_width(row) <= width;
}

/* Two columns of text are at the two edges anyway, and must not shorten another row's bar. */
static bool lines_up(const struct design_row *row, const struct design_row *other)
{
	if (row->count != other->count || row->line->large || other->line->large)
		return false;

	return row->count > 2 ||
	       ((row->columns[0].bar == NO_BAR) == (other->columns[0].bar == NO_BAR) &&
		(row->columns[1].bar == NO_BAR) == (other->columns[1].bar == NO_BAR));
}

/* Make a row with the widest columns of all that line up with this one, and with all their bars. */
static void merge_rows(const struct design *design, const struct design_row *row, int width,
		       struct design_row *merged)
{
	*merged = *row;
	for (const struct design_row *other = design->rows; other < design->rows + design->count;
	     other++) {
		if (!lines_up(row, other) || !fits_alone(other, width))
			continue;

		for (int i = 0; i < row->count; i++) {
			struct column *column = &merged->columns[i];

			column->room = MAX(column->room, other->columns[i].room);
			column->bar = MAX(column->bar, other->columns[i].bar);
		}
	}
}

/* The first column gets the room that the others leave, and a bar keeps a quarter of the row. */
static void shorten_first(struct design_row *row, int width)
{
	struct column *first = row->columns;

	for (struct column *column = first + 1; column < first + row->count; column++) {
		if (column->bar != NO_BAR)
			column->room = MAX(column->room, width / (row->count + 2));
	}
	first->room -= least_width(row) - width;
	row->crowded = first->bar != NO_BAR || first->room < LEAST_WINDOW * row->space;
}

static void place_row(const struct design *design, struct design_row *row, int width)
{
	struct column *last = &row->columns[row->count - 1];
	struct design_row merged;

	if (row->count == 1) {
		last->room = width;
		return;
	}

	merge_rows(design, row, width, &merged);
	if (!fits_alone(&merged, width))
		merged = *row;
	if (!fits_alone(&merged, width))
		shorten_first(&merged, width);
	spread(&merged, width);

	row->crowded = merged.crowded;
	for (int i = 0; i < row->count; i++) {
		row->columns[i].x = merged.columns[i].x;
		row->columns[i].room = merged.columns[i].room;
	}
	if (last->bar == NO_BAR) {
		last->x = width - last->width;
		last->room = last->width;
	}
}

/* Find each column's place in this @width, once the panel has measured them. */
void design_place(struct design *design, int width)
{
	/* Too large for the stack */
	static struct design measured;

	for (struct design_row *row = design->rows; row < design->rows + design->count; row++) {
		for (int i = 0; i < row->count; i++)
			row->columns[i].room = row->columns[i].width;
	}

	measured.count = design->count;
	memcpy(measured.rows, design->rows, design->count * sizeof(*design->rows));
	for (int i = 0; i < design->count; i++)
		place_row(&measured, &design->rows[i], width);
}

/* Return: where the text of a row with one column goes. Others start where their room does. */
enum align design_align(const struct design_row *row, const struct style *style)
{
	if (row->count > 1)
		return ALIGN_LEFT;

	return style->align ?: row->line->large ? ALIGN_CENTER : ALIGN_LEFT;
}
