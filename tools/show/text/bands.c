// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sharing a pixel panel's height among the lines. The bands depend on how many lines
 * there are, which are large and which need Unifont, but never on their lengths.
 */

#include <string.h>

#include "text/bands.h"
#include "text/fit.h"
#include "text/symbol.h"

#define ORDINARY_HEIGHT	12
/* Ordinary rows get more space around them only once each large one has this much. */
#define AMPLE_HEIGHT	40

/* These have no ink above the capitals or below the baseline. */
#define FLAT_CHARS	" !\"#%&'*+-./0123456789:<=>?ABCDEFGHIJKLMNOPRSTUVWXYZabcdefhiklmnorstuvwxz"

struct job {
	const struct style *style;
	struct area area;
	struct types ordinary;		/* from the largest */
	struct type unifont;		/* for an ordinary row that needs it */

	/* Of the lines that were counted last */
	int count, large, in_unifont;	/* only ordinary lines count as in Unifont */
	bool needs_unifont[TEXT_LINES];
};

static int pitch(const struct job *job, const struct type *type)
{
	return job->style->row_height ?: type->height;
}

static int least_pitch(const struct job *job)
{
	return pitch(job, &job->ordinary.list[job->ordinary.count - 1]);
}

static void list_types(struct job *job)
{
	int fixed = job->style->row_height, enlarged = fixed ? TYPES_ENLARGED : 0;

	types_within(&job->ordinary, fixed ?: MIN(UNIFONT_SIZE, job->area.height),
		     TYPES_UNIFONT | enlarged);
	job->unifont = job->ordinary.list[0];
	types_within(&job->ordinary, fixed ?: MIN(ORDINARY_HEIGHT, job->area.height), enlarged);

	/* Of the types of one height, keep the widest. */
	while (job->ordinary.count > 1 &&
	       (fixed || job->ordinary.list[job->ordinary.count - 1].height ==
			 job->ordinary.list[job->ordinary.count - 2].height))
		job->ordinary.count--;
}

static void count_lines(struct job *job, const struct text *text)
{
	job->count = text->count;
	job->large = text_count_large(text);
	job->in_unifont = 0;
	for (int i = 0; i < text->count; i++) {
		job->needs_unifont[i] = fit_needs_unifont(text->lines[i]);
		job->in_unifont += job->needs_unifont[i] && !text->lines[i]->large;
	}
}

/* Return: the height of the ordinary lines. With @crisp, those in Unifont have their own. */
static int ordinary_height(const struct job *job, int row_pitch, bool crisp)
{
	int own = crisp ? job->in_unifont : 0;

	return own * pitch(job, &job->unifont) + (job->count - job->large - own) * row_pitch;
}

/* Return: whether the lines fit with Unifont crisp, and with large ones twice as high as others. */
static bool has_room(const struct job *job, int row_pitch, bool crisp)
{
	return ordinary_height(job, row_pitch, crisp) + 2 * row_pitch * job->large <=
	       job->area.height;
}

/* Return: how many lines to show at once. */
static int count_rows(const struct job *job)
{
	int height = job->area.height, rows = height / least_pitch(job);

	if (job->in_unifont && !has_room(job, least_pitch(job), true) &&
	    !fit_may_squeeze(job->count, job->in_unifont, height))
		rows = height / pitch(job, &job->unifont);
	/* If some lines must be left out anyway, the large ones take two rows each. */
	if (job->count > rows)
		rows -= MIN(job->large, rows / 2);

	return MIN(MAX(rows, 1), VIEW_ROWS);
}

/* Return: the largest ordinary type that leaves enough room. Unifont stays @crisp if it can. */
static const struct type *choose_ordinary(const struct job *job, bool *crisp)
{
	const struct type *type = job->ordinary.list, *last = type + job->ordinary.count - 1;

	*crisp = has_room(job, least_pitch(job), true);
	while (type < last && !has_room(job, pitch(job, type), *crisp))
		type++;

	return type;
}

/* A column's @text, ready to be measured; all of the row's if @column is negative. */
void bands_text(const struct design_row *row, int column, struct line *text, bool *rtl)
{
	if (column < 0)
		design_join(row, true, text);
	else
		design_text(row, column, text);
	*rtl = line_shape(text);
}

static bool is_flat(const struct line *line)
{
	for (const struct cell *cell = line->cells; cell < line->cells + line->len; cell++) {
		u32 c = cell->c;

		if (c < 0x80 ? !strchr(FLAT_CHARS, c) || cell->marks[0] :
			       c != MONOLCD_DEGREE && !is_symbol(c))
			return false;
	}

	return true;
}

/*
 * Choose the largest type in which the line fits. A third of a type's height is for
 * accents and descenders, so a line without any can have a type higher than its band.
 * A line that fits in none gets one for reading, or the @ordinary one if it is to be cut.
 */
static void choose_large(const struct job *job, const struct design_row *row, bool unifont,
			 const struct type *ordinary, struct band *band)
{
	static struct types types;
	int height = band->area.height, width = band->area.width - (row->count > 1);
	struct type fallback = *ordinary;
	struct line line;
	struct area ink;
	bool flat, rtl;
	int i;

	bands_text(row, -1, &line, &rtl);
	flat = is_flat(&line) && !font_exists(FONT_USER) && height >= UNIFONT_SIZE;
	for (i = 0; i < row->count; i++) {
		if (row->columns[i].bar != NO_BAR)
			line_pad(&line, line.len + 2);
	}

	types_within(&types, flat ? height * 4 / 3 : height,
		     TYPES_ENLARGED | (unifont ? TYPES_UNIFONT : 0));
	for (i = 0; i < types.count && types.list[i].height > ordinary->height; i++) {
		band->type = types.list[i];
		band->type.large = true;
		if (fit_end(&band->type, &line, 0, width) == line.len)
			break;
		if (band->type.height >= UNIFONT_SIZE && (job->style->designed || unifont))
			fallback = band->type;
	}
	if (i == types.count || types.list[i].height <= ordinary->height)
		band->type = !unifont && fit_width(ordinary, &line) < width ? *ordinary : fallback;

	ink = flat ? type_ink(&band->type, '0') : (struct area){ .height = band->type.height };
	band->y = band->area.y + (height - ink.height) / 2 - ink.y;
	/* A degree sign can be higher than the digits. */
	if (flat)
		band->y = MAX(band->y, band->area.y - type_ink(&band->type, MONOLCD_DEGREE).y);
}

/**
 * bands_plan() - choose the lines to show, and give each its band and its type
 * @bands: the result
 * @text: the lines, at least one
 * @style: the user's options
 * @view: the page
 * @area: the part of the panel that is for text
 */
void bands_plan(struct bands *bands, const struct text *text, const struct style *style,
		struct view *view, struct area area)
{
	/* Too large for the stack. Nothing in it is kept from one call to the next. */
	static struct job job;
	int rows, spare, padding = 0, large_height = 0, y;
	const struct type *ordinary;
	struct text shown = *text;
	bool crisp;

	job.style = style;
	job.area = area;
	list_types(&job);
	count_lines(&job, text);
	rows = count_rows(&job);
	view->pages = text_pages(text, rows);
	if (text->count > rows) {
		design_select(&shown, style, rows, view->page);
		count_lines(&job, &shown);
		/* A short last page has the rows of the others. */
		if (!job.large)
			job.count = rows;
	}
	design_split(&bands->design, &shown, style);

	ordinary = choose_ordinary(&job, &crisp);
	spare = area.height - ordinary_height(&job, pitch(&job, ordinary), crisp);
	if (job.count > job.large && !style->row_height)
		padding = MIN(MAX(spare - job.large * AMPLE_HEIGHT, 0) / (job.count - job.large),
			      ordinary->height / 3);
	spare -= padding * (job.count - job.large);
	/* On a narrow panel, more height would only part a large line from its label. */
	if (job.large)
		large_height = MIN(MAX(spare / job.large, 1),
				   MAX(area.width * 3 / 4, UNIFONT_SIZE));
	spare -= job.large * large_height;

	bands->height = area.height - spare;
	y = area.y + spare / 2;
	for (int i = 0; i < shown.count; i++) {
		struct band *band = &bands->list[i];

		band->area = (struct area){ area.x, y, area.width, large_height };
		if (shown.lines[i]->large) {
			choose_large(&job, &bands->design.rows[i], job.needs_unifont[i], ordinary,
				     band);
		} else {
			band->type = crisp && job.needs_unifont[i] ? job.unifont : *ordinary;
			band->area.height = pitch(&job, &band->type) + padding;
			band->y = y + (band->area.height - band->type.height) / 2;
		}
		y += band->area.height;
	}
}
