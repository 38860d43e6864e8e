// SPDX-License-Identifier: GPL-2.0-only
/* Which character of a text, and which of its marks, each digit shows. */

#include <linux/ctype.h>

#include "text.h"

static bool ht162x_is_mark(u8 c)
{
	return c == '.' || c == ':';
}

static bool ht162x_has_colons(const struct ht162x_field *field)
{
	unsigned int n;

	for (n = 0; n < field->count; n++) {
		if (field->digits[n].colon_dots)
			return true;
	}

	return false;
}

/* Return: the mark with which digit @n shows the character @c, or 0 if it cannot. */
static u8 ht162x_mark(const struct ht162x_field *field, unsigned int n, u8 c)
{
	const struct ht162x_digit *digit = &field->digits[n];

	if (c == ':' && ht162x_has_colons(field))
		return digit->colon_dots ? ':' : 0;

	return ht162x_is_mark(c) && digit->has_point ? '.' : 0;
}

/* Return: the character at @i, of a text that repeats or is followed by blanks. */
static u8 ht162x_char(const struct ht162x_text *text, unsigned int i, bool repeat)
{
	if (repeat)
		i %= text->len;

	return i < text->len ? text->chars[i] : ' ';
}

/*
 * Fill the cells from @first on. A mark with no character of its own to follow,
 * as in ".5", follows a blank.
 *
 * Return: whether the whole text is there, with every mark on a real one.
 */
static bool ht162x_lay_exactly(struct ht162x_layout *layout, const struct ht162x_field *field,
			       const struct ht162x_text *text, unsigned int first)
{
	unsigned int n, i = 0;

	for (n = first; n < field->count; n++) {
		struct ht162x_cell *cell = &layout->cells[n];
		u8 c = ht162x_char(text, i, false);

		if (ht162x_is_mark(c)) {
			cell->c = ' ';
		} else {
			cell->c = c;
			c = ht162x_char(text, ++i, false);
		}

		cell->mark = ht162x_mark(field, n, c);
		if (cell->mark)
			i++;
		else if (ht162x_is_mark(c))
			return false;
	}

	return i >= text->len;
}

/* Give digit @n the character at @i, and its mark if it can. Return: the next @i. */
static unsigned int ht162x_fill(struct ht162x_layout *layout, const struct ht162x_field *field,
				unsigned int n, const struct ht162x_text *text, unsigned int i,
				bool repeat)
{
	u8 c = ht162x_char(text, i, repeat), next = ht162x_char(text, i + 1, repeat);
	bool in_time = isdigit(c) && next == ':' && isdigit(ht162x_char(text, i + 2, repeat));
	struct ht162x_cell *cell = &layout->cells[n];

	cell->c = c == '.' ? '_' : c;
	cell->mark = ht162x_mark(field, n, next);

	return cell->mark || in_time ? i + 2 : i + 1;
}

/* Fill the cells from @first on. Return: whether the whole text is there. */
static bool ht162x_lay_roughly(struct ht162x_layout *layout, const struct ht162x_field *field,
			       const struct ht162x_text *text, unsigned int first)
{
	unsigned int n, i = 0;

	for (n = first; n < field->count; n++)
		i = ht162x_fill(layout, field, n, text, i, false);

	return i >= text->len;
}

/* Try each digit as the text's first, beginning at the @align side. */
static bool ht162x_search(struct ht162x_layout *layout, const struct ht162x_field *field,
			  const struct ht162x_text *text, enum ht162x_align align,
			  bool (*lay)(struct ht162x_layout *, const struct ht162x_field *,
				      const struct ht162x_text *, unsigned int))
{
	unsigned int step, first;

	for (step = 0; step < field->count; step++) {
		first = align == HT162X_LEFT ? step : field->count - 1 - step;
		if (!lay(layout, field, text, first))
			continue;

		while (first--)
			layout->cells[first] = (struct ht162x_cell){ ' ' };
		return true;
	}

	return false;
}

/**
 * ht162x_place() - lay out a text that stands still
 * @layout: the result
 * @field: the digits, at least one
 * @text: the text
 * @align: the side to keep as near to as the text's points and colons allow
 *
 * Return: false, with @layout undefined, if the text does not fit.
 */
bool ht162x_place(struct ht162x_layout *layout, const struct ht162x_field *field,
		  const struct ht162x_text *text, enum ht162x_align align)
{
	return ht162x_search(layout, field, text, align, ht162x_lay_exactly) ||
	       ht162x_search(layout, field, text, align, ht162x_lay_roughly);
}

/**
 * ht162x_wrap() - lay out one step of a text that scrolls round
 * @layout: the result
 * @field: the digits, at least one
 * @text: the text, not empty
 * @start: index of the character for the leftmost digit
 *
 * Return: the @start that scrolls the text on by one digit.
 */
unsigned int ht162x_wrap(struct ht162x_layout *layout, const struct ht162x_field *field,
			 const struct ht162x_text *text, unsigned int start)
{
	unsigned int next = ht162x_fill(layout, field, 0, text, start, true);
	unsigned int n, i = next;

	for (n = 1; n < field->count; n++)
		i = ht162x_fill(layout, field, n, text, i, true);

	return next % text->len;
}
