// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <utf8proc.h>
#include <wchar.h>

#include "text/fit.h"

#define ELLIPSIS	0x2026
/* Unifont can still be read when squeezed to this height. */
#define LEGIBLE_UNIFONT	12

/* Thai and Lao vowels that have a cell of their own, before or after their consonant */
#define FIRST_THAI	0xe00
static const wchar_t leading_vowels[] = L"เแโใไເແໂໃໄ";
static const wchar_t following_vowels[] = L"ะาำๅๆະາຳໆ";
/* After one of these marks, the next letter is still a part of the vowel or ends its syllable. */
static const wchar_t open_marks[] = L"\u0e31\u0e37\u0e47\u0eb1\u0eb7";

int fit_width(const struct type *type, const struct line *line)
{
	int width = 0;

	for (int i = 0; i < line->len; i++)
		width += type_advance(type, line->cells[i].c);

	return width;
}

/* Return: the index of the first cell, from @start on, that does not fit in @width. */
int fit_end(const struct type *type, const struct line *line, int start, int width)
{
	int end;

	for (end = start; end < line->len; end++) {
		width -= type_advance(type, line->cells[end].c);
		if (width < 0)
			break;
	}

	return end;
}

/* Shorten runs of spaces to fit in this @width. An indent that is kept takes at most half of it. */
void fit_shrink(const struct type *type, struct line *line, int width, bool keep_indent)
{
	int space = MAX(type_advance(type, ' '), 1);

	line_shrink(line, DIV_ROUND_UP(fit_width(type, line) - width, space),
		    keep_indent ? width / 2 / space : 0);
}

static bool is_among(u32 c, const wchar_t *chars)
{
	return c >= FIRST_THAI && wcschr(chars, c);
}

/*
 * Return: whether a row may end before the cell at @i. Chinese and Japanese have no
 * spaces, and may break anywhere but before punctuation. Thai and Lao have none
 * either, but a leading vowel always starts a syllable.
 */
bool fit_may_wrap(const struct line *line, int i)
{
	u32 before = line->cells[i - 1].c, c = line->cells[i].c;

	return c == ' ' || before == ' ' ||
	       (is_among(c, leading_vowels) && !is_among(before, leading_vowels)) ||
	       (utf8proc_charwidth(c) == 2 && utf8proc_category(c) == UTF8PROC_CATEGORY_LO);
}

static bool parts_vowel(const struct cell *before, const struct cell *after)
{
	return is_among(before->c, leading_vowels) || is_among(after->c, following_vowels) ||
	       is_among(before->marks[0], open_marks) ||
	       utf8proc_category(after->c) == UTF8PROC_CATEGORY_MC;
}

/* Return: where to break a word at or before @end, so that no letter loses its vowel. */
int fit_keep_syllable(const struct line *line, int start, int end)
{
	int at = end;

	while (at > start && at < line->len && parts_vowel(&line->cells[at - 1], &line->cells[at]))
		at--;

	return at > start ? at : end;
}

/* Keep as much of a shaped line as fits before an ellipsis. */
void fit_cut(const struct type *type, struct line *line, bool rtl, int width)
{
	int end = MIN(fit_end(type, line, 0, width - type_advance(type, ELLIPSIS)), line->len - 1);
	bool reverse = line->cells[end].reverse;

	line->len = fit_keep_syllable(line, 0, end);
	line->len = line_trimmed_len(line);
	line->cells[line->len++] = (struct cell){ .c = ELLIPSIS, .order = rtl ? -1 : INT_MAX,
						  .reverse = reverse };
}

bool fit_is_cut(const struct line *line)
{
	int order = line->len ? line->cells[line->len - 1].order : 0;

	return order == -1 || order == INT_MAX;
}

bool fit_needs_unifont(const struct line *line)
{
	for (const struct cell *cell = line->cells; cell < line->cells + line->len; cell++) {
		struct cell composed = *cell;

		if (composed.marks[0])
			cell_compose(&composed);
		if (type_needs_unifont(composed.c))
			return true;
	}

	return false;
}

/*
 * Return: whether Unifont may be squeezed to give each of the @lines a row in this
 * @height. At least half of them must then still be legible.
 */
bool fit_may_squeeze(int lines, int in_unifont, int height)
{
	return height / lines >= LEGIBLE_UNIFONT || 2 * in_unifont <= lines;
}
