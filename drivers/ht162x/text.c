// SPDX-License-Identifier: GPL-2.0-only
/* Laying text out on digits of any wiring. */

#include <linux/bits.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "encode.h"
#include "text.h"

#define HT162X_DEGREE_7		(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) |	\
				 BIT(BIT_SEG7_G))
#define HT162X_DEGREE_14	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) |	\
				 BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2))

/* The right halves of a and d, on a 16-segment digit */
#define HT162X_SEG16_A2		14
#define HT162X_SEG16_D2		15

static SEG7_DEFAULT_MAP(ht162x_seg7);
static SEG14_DEFAULT_MAP(ht162x_seg14);

static unsigned int ht162x_glyph(const struct ht162x_digit *digit, u8 c)
{
	unsigned int glyph;

	if (digit->count == 7)
		return c == HT162X_DEGREE ? HT162X_DEGREE_7 : map_to_seg7(&ht162x_seg7, c);

	glyph = c == HT162X_DEGREE ? HT162X_DEGREE_14 : map_to_seg14(&ht162x_seg14, c);

	return glyph | (glyph & BIT(BIT_SEG14_A) ? BIT(HT162X_SEG16_A2) : 0) |
		       (glyph & BIT(BIT_SEG14_D) ? BIT(HT162X_SEG16_D2) : 0);
}

/* Return: the character at @i, of a text that repeats or is followed by blanks. */
static u8 ht162x_char(const struct ht162x_text *text, unsigned int i, bool repeat)
{
	if (repeat)
		i %= text->len;

	return i < text->len ? text->chars[i] : ' ';
}

/* Does @digit, showing the character at @i, also show the next one as its point? */
static bool ht162x_takes_point(const struct ht162x_digit *digit, const struct ht162x_text *text,
			       unsigned int i, bool repeat)
{
	return digit->has_point && ht162x_char(text, i + 1, repeat) == '.';
}

bool ht162x_text_fits(const struct ht162x_digit *digits, unsigned int count,
		      const struct ht162x_text *text)
{
	unsigned int i = 0;

	while (count--)
		i += 1 + ht162x_takes_point(digits++, text, i, false);

	return i >= text->len;
}

/**
 * ht162x_draw_text() - set every dot of the digits, and no other
 * @ram: the chip's nibbles
 * @digits: from the left
 * @count: how many
 * @text: the text; if it does not fit, it wraps round
 * @start: index of the character for the leftmost digit
 *
 * Return: the @start that scrolls the text on by one digit.
 */
unsigned int ht162x_draw_text(u8 *ram, const struct ht162x_digit *digits, unsigned int count,
			      const struct ht162x_text *text, unsigned int start)
{
	bool repeat = !ht162x_text_fits(digits, count, text);
	const struct ht162x_digit *digit;
	unsigned int i = start, segment;

	for (digit = digits; digit < digits + count; digit++) {
		bool point = ht162x_takes_point(digit, text, i, repeat);
		u8 c = ht162x_char(text, i, repeat);
		unsigned int glyph = ht162x_glyph(digit, c == '.' ? '_' : c);

		for (segment = 0; segment < digit->count; segment++)
			ht162x_set_dot(ram, digit->segments[segment], glyph & BIT(segment));
		if (digit->has_point)
			ht162x_set_dot(ram, digit->point, point);
		i += 1 + point;
	}

	return repeat ? (start + 1 + ht162x_takes_point(digits, text, start, true)) % text->len : 0;
}
