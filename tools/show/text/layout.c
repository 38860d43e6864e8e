// SPDX-License-Identifier: GPL-2.0-only
/*
 * Placing lines on a pixel panel. It tries one way of fitting them after another,
 * each from the largest type down, and takes the first that works.
 */

#include "text/fit.h"
#include "text/layout.h"

enum method {
	AS_WRITTEN,
	SHRINK_SPACES,
	WRAP_AT_SPACES,
	CUT,		/* in the smallest type; words may break too */
};

struct paragraph {
	struct line line;
	bool rtl;
};

struct job {
	const struct style *style;
	int width, height;
	struct types types;
	int count;
	struct paragraph paragraphs[VIEW_ROWS];
};

static int row_pitch(const struct job *job, const struct type *type)
{
	return job->style->row_height ?: type->height;
}

static int rows_for(const struct job *job, const struct type *type)
{
	return MIN(MAX(job->height / row_pitch(job, type), 1), VIEW_ROWS);
}

static const struct type *smallest_type(const struct job *job)
{
	return &job->types.list[job->types.count - 1];
}

static int most_rows(const struct job *job)
{
	return rows_for(job, smallest_type(job));
}

static void list_types(struct job *job, bool unifont)
{
	struct types *types = &job->types;
	int fixed = job->style->row_height, count = 0;

	types_within(types, fixed ?: job->height,
		     (unifont ? TYPES_UNIFONT : 0) | (fixed ? TYPES_ENLARGED : 0));
	while (fixed && count < types->count && types->list[count].height == types->list[0].height)
		count++;
	if (fixed)
		types->count = count;
}

static void copy_cells(struct line *to, const struct line *from, int start, int end)
{
	to->len = 0;
	line_append_cells(to, from, start, end);
}

/* Return: how many @rows the line takes, of which there is @room; or 0 if it does not fit. */
static int break_line(const struct job *job, const struct type *type, enum method method,
		      const struct paragraph *paragraph, struct layout_row *rows, int room)
{
	const struct line *line = &paragraph->line;
	int start = 0;

	for (int count = 1; ; count++, rows++) {
		int end = fit_end(type, line, start, job->width), gap = end;

		if (end == line->len) {
			copy_cells(&rows->line, line, start, end);
			return count;
		}
		if (count == room && method == CUT) {
			copy_cells(&rows->line, line, start, line->len);
			fit_cut(type, &rows->line, paragraph->rtl, job->width);
			return count;
		}

		while (gap > start && !fit_may_wrap(line, gap))
			gap--;
		if (count == room || method == SHRINK_SPACES || (gap == start && method != CUT))
			return 0;

		end = gap > start ? gap : MAX(fit_keep_syllable(line, start, end), start + 1);
		copy_cells(&rows->line, line, start, end);
		rows->line.len = line_trimmed_len(&rows->line);
		for (start = end; start < line->len && line->cells[start].c == ' ';)
			start++;
		if (start == line->len)
			return count;
	}
}

/* The same, but first try the line as it is, and then with fewer spaces. */
static int wrap(const struct job *job, const struct type *type, enum method method,
		const struct paragraph *original, struct layout_row *rows, int room)
{
	struct paragraph shrunk;
	int count;

	if (fit_end(type, &original->line, 0, job->width) == original->line.len) {
		copy_cells(&rows->line, &original->line, 0, original->line.len);
		return 1;
	}
	if (method == AS_WRITTEN)
		return 0;

	shrunk.rtl = original->rtl;
	copy_cells(&shrunk.line, &original->line, 0, original->line.len);
	fit_shrink(type, &shrunk.line, job->width, false);
	count = break_line(job, type, method, &shrunk, rows, room);
	if (!count || !fit_is_cut(&rows[count - 1].line) || !line_indent(&original->line))
		return count;

	/* Giving up the indent did not save the line's end. */
	copy_cells(&shrunk.line, &original->line, 0, original->line.len);
	fit_shrink(type, &shrunk.line, job->width, true);

	return break_line(job, type, method, &shrunk, rows, room);
}

static bool try_type(struct layout *layout, const struct job *job, const struct type *type,
		     enum method method, const int *limits)
{
	int rows = rows_for(job, type);

	if (job->count > rows)
		return false;

	layout->type = *type;
	layout->count = 0;
	for (int i = 0; i < job->count; i++) {
		/* Each of the later paragraphs needs a row too. */
		int room = limits ? limits[i] : rows - layout->count - (job->count - 1 - i);
		int used = wrap(job, type, method, &job->paragraphs[i],
				layout->rows + layout->count, room);

		if (!used)
			return false;
		layout->count += used;
	}

	return true;
}

/* Every paragraph gets a row, and those that need more share the spare ones evenly. */
static void share_rows(struct layout *layout, const struct job *job)
{
	int needs[VIEW_ROWS], limits[VIEW_ROWS], rows = most_rows(job), spare = rows;

	for (int i = 0; i < job->count; i++) {
		needs[i] = wrap(job, smallest_type(job), CUT, &job->paragraphs[i], layout->rows,
				rows - job->count + 1);
		limits[i] = 0;
	}
	for (int round = 0; round < rows; round++) {
		for (int i = 0; i < job->count && spare; i++) {
			if (limits[i] < needs[i]) {
				limits[i]++;
				spare--;
			}
		}
	}
	try_type(layout, job, smallest_type(job), CUT, limits);
}

/* The type must have rows for this many @lines, so that a short last page matches the others. */
static void fill_rows(struct layout *layout, const struct job *job, int lines)
{
	/* Wrapped text stays at a modest size, so that its type does not jump with each update. */
	int reading_height = MAX(UNIFONT_SIZE, smallest_type(job)->height);

	for (enum method method = AS_WRITTEN; method < CUT; method++) {
		for (int i = 0; i < job->types.count; i++) {
			const struct type *type = &job->types.list[i];

			if ((method == AS_WRITTEN || type->height <= reading_height) &&
			    lines <= rows_for(job, type) &&
			    try_type(layout, job, type, method, NULL))
				return;
		}
	}
	share_rows(layout, job);
}

static void place_rows(struct layout *layout, const struct job *job)
{
	int pitch = row_pitch(job, &layout->type), widths[VIEW_ROWS], widest = 0;
	int top = (job->height - layout->count * pitch + pitch - layout->type.height) / 2;
	enum align align = job->style->align;

	layout->pitch = pitch;
	for (int i = 0; i < layout->count; i++) {
		line_sort(&layout->rows[i].line);
		widths[i] = fit_width(&layout->type, &layout->rows[i].line);
		widest = MAX(widest, widths[i]);
	}
	for (int i = 0; i < layout->count; i++) {
		/* By default the rows share a left edge, and together they are centred. */
		layout->rows[i].x = align_offset(align, job->width - (align ? widths[i] : widest));
		layout->rows[i].y = top + i * pitch;
	}
}

/* A line of spaces right after the text is an empty bar or field, and keeps its row. */
static void drop_blank_lines(struct text *text)
{
	int count = text->count;

	while (count && !line_trimmed_len(text->lines[count - 1]))
		count--;
	if (count && count < text->count && text->lines[count]->len)
		count++;
	text->count = count;
}

/* Scripts such as Chinese get Unifont at its own size or larger, unless it may be squeezed. */
static void choose_types(struct job *job, const struct text *text, int page)
{
	struct text latest = *text;
	int rows, affected = 0;

	list_types(job, false);
	rows = most_rows(job);
	if (page == NO_PAGES && !text->join)
		text_select(&latest, rows, NO_PAGES);
	for (int i = 0; i < latest.count; i++)
		affected += fit_needs_unifont(latest.lines[i]);
	if (!affected)
		return;

	list_types(job, true);
	if (page == NO_PAGES && text->count > most_rows(job) && text->count <= rows &&
	    fit_may_squeeze(text->count, affected, job->height))
		list_types(job, false);
}

/**
 * layout_text() - choose the type for a text, and break it into rows
 * @layout: the result
 * @text: the lines
 * @style: the user's options
 * @page: the page to show, or NO_PAGES
 * @width: of the area, in dots
 * @height: likewise
 */
void layout_text(struct layout *layout, const struct text *text, const struct style *style,
		 int page, int width, int height)
{
	/* Too large for the stack. Nothing in it is kept from one call to the next. */
	static struct job job;
	struct text shown = *text;
	struct line joined;
	int rows;

	job.style = style;
	job.width = width;
	job.height = height;
	drop_blank_lines(&shown);
	choose_types(&job, &shown, page);

	rows = most_rows(&job);
	layout->pages = text_pages(&shown, rows);
	if (text->join && page == NO_PAGES && shown.count > rows) {
		text_join(&shown, 0, &joined);
		shown.lines[0] = &joined;
		shown.count = 1;
	}
	rows = MIN(rows, shown.count);
	text_select(&shown, MAX(rows, 1), page);

	job.count = shown.count;
	for (int i = 0; i < job.count; i++) {
		struct paragraph *paragraph = &job.paragraphs[i];

		paragraph->line.len = 0;
		line_append(&paragraph->line, shown.lines[i]);
		paragraph->rtl = line_shape(&paragraph->line);
	}

	fill_rows(layout, &job, rows);
	place_rows(layout, &job);
}
