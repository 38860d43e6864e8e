// SPDX-License-Identifier: GPL-2.0-only
/* Joining, shortening and choosing lines, for every kind of panel */

#include <string.h>

#include "text/text.h"

struct run {
	int start;
	int len;
	int keep;
};

/* Append as much of @more as fits, without the placeholders behind wide characters. */
void line_append(struct line *line, const struct line *more)
{
	for (int i = 0; i < more->len && line->len < LINE_CELLS; i++) {
		if (more->cells[i].c)
			line->cells[line->len++] = more->cells[i];
	}
}

/* Return: the length without the spaces at the end. */
int line_trimmed_len(const struct line *line)
{
	int len = line->len;

	while (len && line->cells[len - 1].c == ' ')
		len--;

	return len;
}

/* Return: how many runs of spaces could be shorter. One space stays between words. */
static int find_runs(const struct line *line, struct run *runs)
{
	int count = 0;

	for (int i = 0; i < line->len; i++) {
		int start = i;

		while (i < line->len && line->cells[i].c == ' ')
			i++;
		if (i - start > (start ? 1 : 0))
			runs[count++] = (struct run){ start, i - start, i - start };
	}

	return count;
}

/*
 * Remove up to this many @spaces: first those at the end, and then always from
 * the longest run. So a padded field stays as near to its column as it can.
 */
void line_shrink(struct line *line, int spaces)
{
	struct run runs[LINE_CELLS / 2];
	int count;

	for (; spaces > 0 && line->len && line->cells[line->len - 1].c == ' '; spaces--)
		line->len--;
	if (spaces <= 0)
		return;

	count = find_runs(line, runs);
	for (; spaces; spaces--) {
		struct run *longest = NULL;

		for (struct run *run = runs; run < runs + count; run++) {
			if (run->keep > (run->start ? 1 : 0) &&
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
		if (joined->len && joined->len < LINE_CELLS)
			joined->cells[joined->len++] = (struct cell){ .c = ' ' };
		line_append(joined, text->lines[i]);
		joined->len = line_trimmed_len(joined);
	}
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
