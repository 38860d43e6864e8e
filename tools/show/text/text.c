// SPDX-License-Identifier: GPL-2.0-only
/* Joining, shortening and choosing lines, for every kind of panel */

#include <string.h>

#include "text/text.h"

struct run {
	int start;
	int len;
	int keep;
};

/* Append as many of these cells as fit, without the placeholders behind wide characters. */
void line_append_cells(struct line *line, const struct line *from, int start, int end)
{
	for (int i = start; i < end && line->len < LINE_CELLS; i++) {
		if (from->cells[i].c)
			line->cells[line->len++] = from->cells[i];
	}
}

void line_append(struct line *line, const struct line *more)
{
	line_append_cells(line, more, 0, more->len);
}

/* Append spaces up to this length. */
void line_pad(struct line *line, int len)
{
	while (line->len < MIN(len, LINE_CELLS))
		line->cells[line->len++] = (struct cell){ .c = ' ' };
}

/* Return: the length without the spaces at the end. */
int line_trimmed_len(const struct line *line)
{
	int len = line->len;

	while (len && line->cells[len - 1].c == ' ')
		len--;

	return len;
}

int line_indent(const struct line *line)
{
	int indent = 0;

	while (indent < line->len && line->cells[indent].c == ' ')
		indent++;

	return indent;
}

/* Return: whether all of the line is in reverse video, apart from any spaces at its end. */
bool line_is_highlighted(const struct line *line)
{
	int len = 0;

	while (len < line->len && line->cells[len].reverse)
		len++;

	return len && len >= line_trimmed_len(line);
}

/* Return: how many runs of spaces could be shorter. One space stays between words. */
static int find_runs(const struct line *line, int indent, struct run *runs)
{
	int count = 0;

	for (int i = 0; i < line->len; i++) {
		int start = i;

		while (i < line->len && line->cells[i].c == ' ')
			i++;
		if (i - start > (start ? 1 : indent))
			runs[count++] = (struct run){ start, i - start, i - start };
	}

	return count;
}

/*
 * Remove up to this many @spaces: first those at the end, and then always from
 * the longest run. So a padded field stays as near to its column as it can.
 * Of the spaces at the line's start, up to @indent stay.
 */
void line_shrink(struct line *line, int spaces, int indent)
{
	struct run runs[LINE_CELLS / 2];
	int count;

	for (; spaces > 0 && line->len && line->cells[line->len - 1].c == ' '; spaces--)
		line->len--;
	if (spaces <= 0)
		return;

	count = find_runs(line, indent, runs);
	for (; spaces; spaces--) {
		struct run *longest = NULL;

		for (struct run *run = runs; run < runs + count; run++) {
			if (run->keep > (run->start ? 1 : indent) &&
			    (!longest || run->keep > longest->keep))
				longest = run;
		}
		if (!longest)
			break;
		longest->keep--;
	}

	while (count--) {
		const struct run *run = &runs[count];
		int end = run->start + run->len;

		memmove(&line->cells[run->start + run->keep], &line->cells[end],
			(line->len - end) * sizeof(struct cell));
		line->len -= run->len - run->keep;
	}
}

/* Make one line of those from @first on, with a space between any two that have text. */
void text_join(const struct text *text, int first, struct line *joined)
{
	joined->len = 0;
	for (int i = first; i < text->count; i++) {
		if (!line_trimmed_len(text->lines[i]))
			continue;
		if (joined->len)
			line_pad(joined, joined->len + 1);
		line_append(joined, text->lines[i]);
		joined->len = line_trimmed_len(joined);
	}
}

int text_count_large(const struct text *text)
{
	int count = 0;

	for (int i = 0; i < text->count; i++)
		count += text->lines[i]->large;

	return count;
}

int text_pages(const struct text *text, int rows)
{
	return MAX(DIV_ROUND_UP(text->count, rows), 1);
}

/* Keep only the lines of one page, or with NO_PAGES the latest. After the last comes the first. */
void text_select(struct text *text, int rows, int page)
{
	int first = MAX(text->count - rows, 0);

	if (page != NO_PAGES)
		first = page < text_pages(text, rows) ? page * rows : 0;

	text->count = MIN(text->count - first, rows);
	memmove(text->lines, text->lines + first, text->count * sizeof(*text->lines));
}
