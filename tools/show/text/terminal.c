// SPDX-License-Identifier: GPL-2.0-only
/*
 * A screen of text that follows a terminal's cursor moves and erases. It differs
 * from a terminal in four ways, which is why no terminal library is used:
 *
 * - Lines do not wrap. Each panel fits them to its own width later.
 * - A line shows only once it has ended, unless a CR or a cursor move came first.
 * - A form feed starts a new screen, as soon as the line after it shows.
 * - A lone CR ends a line, as in a file saved on an old Mac. But once such a line
 *   has been drawn, the writer is a progress meter, and each text replaces the last.
 */

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "text/terminal.h"

/* Past this column a run of spaces is kept as one, as no panel could show it whole. */
#define WIDEST_PADDING	256
#define MAX_PARAMETER	9999
#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f

static const struct cell blank = { .c = ' ' };

static void clear_line(struct line *line)
{
	line->len = 0;
	line->size = LINE_ORDINARY;
}

static struct line *row_at(struct terminal *term, int row)
{
	for (; term->used <= row; term->used++) {
		if (!term->rows[term->used])
			term->rows[term->used] = allocate(1, sizeof(struct line));
		clear_line(term->rows[term->used]);
	}

	return term->rows[row];
}

static struct line *cursor_line(struct terminal *term)
{
	return row_at(term, term->row);
}

static int bottom_row(const struct terminal *term)
{
	return term->bottom ?: TEXT_LINES - 1;
}

/* Move the rows from @top to the region's bottom up by @count, or down if that is negative. */
static void scroll(struct terminal *term, int top, int count)
{
	int bottom = bottom_row(term), moved = bottom - top;
	struct line **rows = term->rows;

	if (moved < 0)
		return;

	row_at(term, bottom);
	for (int i = MIN(abs(count), moved + 1); i; i--) {
		struct line *freed = rows[count > 0 ? top : bottom];

		clear_line(freed);
		if (count > 0) {
			memmove(rows + top, rows + top + 1, moved * sizeof(*rows));
			rows[bottom] = freed;
		} else {
			memmove(rows + top + 1, rows + top, moved * sizeof(*rows));
			rows[top] = freed;
		}
	}
}

/* Let the cursor's row show from now on, and carry out a form feed that was waiting for that. */
static void reveal(struct terminal *term)
{
	struct line *line = cursor_line(term);

	if (term->form_feed) {
		term->rows[term->row] = term->rows[0];
		term->rows[0] = line;
		term->row = 0;
		term->used = 1;
	}
	if (term->form_feed || (!term->live && line->len))
		term->change = TERMINAL_CHANGED;
	term->form_feed = false;
	term->live = true;
	term->after_cr = false;
}

static void forget_meter(struct terminal *term)
{
	term->meter = false;
	term->cr_lines = 0;
}

static void next_row(struct terminal *term)
{
	if (term->row == bottom_row(term)) {
		term->overflowed |= !term->bottom;
		scroll(term, term->top, 1);
	} else if (term->row < TEXT_LINES - 1) {
		term->row++;
	}
	term->change = TERMINAL_CHANGED;
}

static void line_feed(struct terminal *term)
{
	reveal(term);
	forget_meter(term);
	next_row(term);
	term->column = 0;
	term->live = term->addressed;
}

static void carriage_return(struct terminal *term)
{
	reveal(term);
	term->column = 0;
	term->after_cr = !term->addressed && cursor_line(term)->len;
}

static void start_after_cr(struct terminal *term)
{
	term->after_cr = false;
	if (term->meter) {
		term->row -= MIN(term->cr_lines, term->row);
		term->used = term->row;
		term->cr_lines = 0;
	} else {
		next_row(term);
		term->cr_lines++;
	}
}

/* The old screen stays for now, and the new line is written out of sight below it. */
static void form_feed(struct terminal *term)
{
	if (term->live)
		term->row = MIN(term->used, TEXT_LINES - 1);
	clear_line(cursor_line(term));
	forget_meter(term);
	term->column = 0;
	term->form_feed = true;
	term->live = false;
	term->addressed = false;
	term->after_cr = false;
}

static void clear_screen(struct terminal *term)
{
	forget_meter(term);
	term->used = 0;
	term->row = 0;
	term->column = 0;
	term->addressed = false;
	term->change = TERMINAL_CLEARED;
}

static void move_in_row(struct terminal *term, int column)
{
	reveal(term);
	term->column = MAX(MIN(column, LINE_CELLS), 0);
}

static void move_to(struct terminal *term, int row, int column)
{
	move_in_row(term, column);
	forget_meter(term);
	term->row = MAX(MIN(row, TEXT_LINES - 1), 0);
	term->addressed = true;
}

/* Make the cells from @from to just before @to blank. A line never ends in erased cells. */
static void erase(struct line *line, int from, int to)
{
	if (to >= line->len)
		line->len = MIN(line->len, from);
	else
		while (from < to)
			line->cells[from++] = blank;
}

/* Insert @count blanks at @column, or delete cells there if that is negative. */
static void shift(struct line *line, int column, int count)
{
	int from = column + MAX(-count, 0), to = column + MAX(count, 0);
	int moved = MIN(line->len - from, LINE_CELLS - to);

	if (moved <= 0) {
		erase(line, column, LINE_CELLS);
		return;
	}

	memmove(&line->cells[to], &line->cells[from], moved * sizeof(struct cell));
	line->len = to + moved;
	erase(line, column, to);
}

static bool is_mark(u32 c)
{
	utf8proc_category_t category = utf8proc_category(c);

	return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
	       category == UTF8PROC_CATEGORY_CF || monolcd_has_no_width(c);
}

static void add_mark(struct line *line, int column, u32 mark)
{
	struct cell *cell;

	if (!column || column > line->len || column == LINE_CELLS)
		return;

	cell = &line->cells[column - 1];
	if (!cell->c && column > 1)
		cell--;
	for (int i = 0; i < CELL_MARKS; i++) {
		if (!cell->marks[i]) {
			cell->marks[i] = mark;
			return;
		}
	}
}

static void add_character(struct terminal *term, struct line *line, u32 c)
{
	int width = c > 0x7f && utf8proc_charwidth(c) == 2 ? 2 : 1;
	int at = term->column, end = at + width;
	struct cell cell = { .c = c == '\t' ? ' ' : c, .reverse = term->pen.reverse,
			     .tab = c == '\t' };
	struct cell *cells = line->cells;

	if (cell.c == ' ' && at > WIDEST_PADDING && at == line->len && cells[at - 1].c == ' ') {
		cells[at - 1].tab |= cell.tab;
		return;
	}

	term->column = MIN(end, LINE_CELLS);
	if (end > LINE_CELLS)
		return;

	if (term->inserting)
		shift(line, at, width);
	while (line->len < end)
		cells[line->len++] = blank;

	/* Overwriting half of a wide character erases its other half. */
	if (at && !cells[at].c)
		cells[at - 1] = blank;
	if (end < line->len && !cells[end].c)
		cells[end] = blank;

	cells[at] = cell;
	if (width == 2)
		cells[at + 1] = (struct cell){ .reverse = cell.reverse };
}

static void print(struct terminal *term, u32 c)
{
	if (term->after_cr)
		start_after_cr(term);

	if (c > 0x7f && is_mark(c))
		add_mark(cursor_line(term), term->column, c);
	else
		add_character(term, cursor_line(term), c);

	term->last = c;
	if (term->live)
		term->change = TERMINAL_CHANGED;
}

/* @part is 0 for the cursor and what follows it, 1 for it and what precedes it, and 2 for all. */
static void erase_in_line(struct terminal *term, int part)
{
	erase(cursor_line(term), part ? 0 : term->column,
	      part == 1 ? term->column + 1 : LINE_CELLS);
}

static void erase_in_screen(struct terminal *term, int part)
{
	/* Part 3 is a terminal's history. */
	if (part == 2 || (!part && !term->row && !term->column)) {
		clear_screen(term);
	} else if (part < 2) {
		erase_in_line(term, part);
		if (!part)
			term->used = term->row + 1;
		for (int row = 0; part && row < term->row; row++)
			clear_line(term->rows[row]);
		term->change = TERMINAL_CHANGED;
	}
}

/* Return: whether @final names a sequence that moves the cursor. */
static bool move_cursor(struct terminal *term, u32 final, int count, int second)
{
	switch (final) {
	case 'A':
		move_to(term, term->row - count, term->column);
		break;
	case 'B':
	case 'e':
		move_to(term, term->row + count, term->column);
		break;
	case 'C':
	case 'a':
		move_in_row(term, term->column + count);
		break;
	case 'D':
		move_in_row(term, term->column - count);
		break;
	case 'E':
		move_to(term, term->row + count, 0);
		break;
	case 'F':
		move_to(term, term->row - count, 0);
		break;
	case 'G':
	case '`':
		move_in_row(term, count - 1);
		break;
	case 'H':
	case 'f':
		move_to(term, count - 1, MAX(second, 1) - 1);
		break;
	case 'd':
		move_to(term, count - 1, term->column);
		break;
	case 'r':
		second = MIN(second ?: TEXT_LINES, TEXT_LINES);
		if (count < second) {
			term->top = count - 1;
			term->bottom = second - 1;
			move_to(term, 0, 0);
		}
		break;
	case 's':
		term->saved_row = term->row;
		term->saved_column = term->column;
		break;
	case 'u':
		move_to(term, term->saved_row, term->saved_column);
		break;
	default:
		return false;
	}

	return true;
}

static void edit(struct terminal *term, u32 final, int parameter, int count)
{
	switch (final) {
	case 'K':
		erase_in_line(term, parameter);
		break;
	case 'X':
		erase(cursor_line(term), term->column, term->column + count);
		break;
	case '@':
		shift(cursor_line(term), term->column, count);
		break;
	case 'P':
		shift(cursor_line(term), term->column, -count);
		break;
	case 'L':
		scroll(term, term->row, -count);
		break;
	case 'M':
		scroll(term, term->row, count);
		break;
	case 'S':
		scroll(term, term->top, count);
		break;
	case 'T':
		scroll(term, term->top, -count);
		break;
	default:
		return;
	}

	/* Programs such as grep erase after each colour, which must not show half a line. */
	if (term->live)
		term->change = TERMINAL_CHANGED;
	term->after_cr = false;
}

/* A sequence that starts with ESC [ and ends with @final */
static void control_sequence(struct terminal *term, u32 final)
{
	int parameter = term->parameters[0], count = MAX(parameter, 1);

	if (final == 'm' && !term->is_private) {
		pen_set_rendition(&term->pen, term->parameters,
				  MIN(term->parameter + 1, TERMINAL_PARAMETERS));
		return;
	}
	if (term->is_private || term->has_colon ||
	    move_cursor(term, final, count, term->parameters[1]))
		return;

	if (final == 'J') {
		erase_in_screen(term, parameter);
	} else if (final == 'b') {
		for (count = MIN(count, LINE_CELLS); count && term->last; count--)
			print(term, term->last);
	} else if ((final == 'h' || final == 'l') && parameter == 4) {
		term->inserting = final == 'h';
	} else {
		edit(term, final, parameter, count);
	}
}

static void add_to_sequence(struct terminal *term, u32 c)
{
	if (c == ';') {
		term->parameter = MIN(term->parameter + 1, TERMINAL_PARAMETERS);
	} else if (c < '0' || c > ':') {
		term->is_private = true;
	} else if (term->parameter < TERMINAL_PARAMETERS) {
		int *value = &term->parameters[term->parameter];

		/* A parameter with colons is a colour or an underline. Give it no meaning. */
		term->has_colon |= c == ':';
		*value = c == ':' ? MAX_PARAMETER :
				    MIN(*value * 10 + (int)(c - '0'), MAX_PARAMETER);
	}
}

/* The character right after an ESC */
static void escape(struct terminal *term, u32 c)
{
	term->intermediate = c;
	switch (c) {
	case '[':
		memset(term->parameters, 0, sizeof(term->parameters));
		term->parameter = 0;
		term->is_private = false;
		term->has_colon = false;
		break;
	case '7':
		term->saved_pen = term->pen;
		move_cursor(term, 's', 0, 0);
		break;
	case '8':
		term->pen = term->saved_pen;
		move_cursor(term, 'u', 0, 0);
		break;
	case 'D':
		reveal(term);
		next_row(term);
		break;
	case 'E':
		line_feed(term);
		break;
	case 'M':
		if (term->row == term->top)
			edit(term, 'T', 1, 1);
		else
			move_to(term, term->row - 1, term->column);
		break;
	case 'c':
		term->top = 0;
		term->bottom = 0;
		term->inserting = false;
		term->pen = (struct pen){ 0 };
		clear_screen(term);
		break;
	}
}

static void set_size(struct terminal *term, enum line_size size)
{
	if (term->after_cr)
		start_after_cr(term);

	cursor_line(term)->size = size;
	if (term->live)
		term->change = TERMINAL_CHANGED;
}

/* The last character of a sequence such as ESC ( 0 or ESC # 6 */
static void finish_escape(struct terminal *term, u32 c)
{
	static const enum line_size from_3[] = {
		LINE_UPPER_HALF, LINE_LOWER_HALF, LINE_ORDINARY, LINE_DOUBLE_WIDTH,
	};

	if (term->intermediate == '(' || term->intermediate == ')')
		term->pen.draws_lines[term->intermediate == ')'] = c == '0';
	else if (term->intermediate == '#' && c >= '3' && c <= '6')
		set_size(term, from_3[c - '3']);
}

void terminal_put(struct terminal *term, u32 c)
{
	enum monolcd_escape was = term->escape;

	if (monolcd_escaped(&term->escape, c)) {
		if (was == MONOLCD_AFTER_ESC)
			escape(term, c);
		else if (was == MONOLCD_IN_CSI && term->escape == MONOLCD_IN_CSI)
			add_to_sequence(term, c);
		else if (was == MONOLCD_IN_CSI && term->escape == MONOLCD_IN_TEXT)
			control_sequence(term, c);
		else if (was == MONOLCD_IN_ESCAPE && term->escape == MONOLCD_IN_TEXT)
			finish_escape(term, c);
	} else if (c == '\n') {
		line_feed(term);
	} else if (c == '\r') {
		carriage_return(term);
	} else if (c == '\f') {
		form_feed(term);
	} else if (c == '\b') {
		move_in_row(term, term->column - 1);
	} else if (c == SHIFT_OUT || c == SHIFT_IN) {
		term->pen.uses_g1 = c == SHIFT_OUT;
	} else if (c == '\t' || !monolcd_is_control(c)) {
		print(term, pen_translate(&term->pen, c));
	}
}

/* The end of the input ends its last line. With --layout, so does a pause. */
void terminal_end(struct terminal *term)
{
	reveal(term);
}

/* Return: whether there is a line that will show only once it has ended. */
bool terminal_hides_line(const struct terminal *term)
{
	return !term->live && term->row < term->used && term->rows[term->row]->len;
}

/*
 * The lines that show now, without empty ones at the end. They last until the next
 * input. Those that are marked in @big are large, like those that ask for it.
 */
void terminal_text(struct terminal *term, const bool big[TEXT_LINES], struct text *text)
{
	int rows = term->live ? term->used : MIN(term->used, term->row);

	while (rows && !term->rows[rows - 1]->len)
		rows--;

	text->count = 0;
	for (int i = 0; i < rows; i++) {
		struct line *line = term->rows[i];

		if (i && line->size == LINE_LOWER_HALF &&
		    term->rows[i - 1]->size == LINE_UPPER_HALF)
			continue;
		line->large = line->size != LINE_ORDINARY || big[text->count];
		text->lines[text->count++] = line;
	}
}

/* The panels are getting the text as it is now. */
void terminal_drawn(struct terminal *term)
{
	term->change = TERMINAL_UNCHANGED;
	if (term->live && cursor_line(term)->len)
		term->meter = true;
}
