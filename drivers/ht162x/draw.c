// SPDX-License-Identifier: GPL-2.0-only
/* Drawing characters on digits of any wiring. */

#include <linux/bits.h>

#include "text.h"

#define HT162X_DEGREE_7		(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) |	\
				 BIT(BIT_SEG7_G))
#define HT162X_DEGREE_14	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) |	\
				 BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2))

/* The right halves of a and d, on a 16-segment digit */
#define HT162X_SEG16_A2		14
#define HT162X_SEG16_D2		15

const struct ht162x_fonts ht162x_default_fonts = {
	.seg7 = { .table = { MAP_ASCII7SEG_ALPHANUM } },
	.seg14 = { .table = { MAP_ASCII14SEG_ALPHANUM } },
};

static unsigned int ht162x_glyph(const struct ht162x_fonts *fonts,
				 const struct ht162x_digit *digit, u8 c)
{
	unsigned int glyph;

	if (digit->count == 7)
		return c == MONOLCD_DEGREE ? HT162X_DEGREE_7 : fonts->seg7.table[c];

	glyph = c == MONOLCD_DEGREE ? HT162X_DEGREE_14 : be16_to_cpu(fonts->seg14.table[c]);
	glyph &= GENMASK(BIT_SEG14_M, 0);
	if (glyph & BIT(BIT_SEG14_A))
		glyph |= BIT(HT162X_SEG16_A2);
	if (glyph & BIT(BIT_SEG14_D))
		glyph |= BIT(HT162X_SEG16_D2);

	return glyph;
}

static void ht162x_draw_digit(u8 *ram, const struct ht162x_digit *digit, unsigned int glyph,
			      u8 mark)
{
	unsigned int i;

	for (i = 0; i < digit->count; i++)
		ht162x_set_dot(ram, digit->segments[i], glyph & BIT(i));

	if (digit->has_point)
		ht162x_set_dot(ram, digit->point, false);
	for (i = 0; i < digit->colon_dots; i++)
		ht162x_set_dot(ram, digit->colon[i], mark == ':');
	if (mark == '.')
		ht162x_set_dot(ram, digit->point, true);
}

/* Set every dot of @field in @ram, and no other. */
void ht162x_draw(u8 *ram, const struct ht162x_field *field, const struct ht162x_layout *layout,
		 const struct ht162x_fonts *fonts)
{
	unsigned int n;

	for (n = 0; n < field->count; n++) {
		const struct ht162x_digit *digit = &field->digits[n];
		const struct ht162x_cell *cell = &layout->cells[n];

		ht162x_draw_digit(ram, digit, ht162x_glyph(fonts, digit, cell->c), cell->mark);
	}
}
