/* SPDX-License-Identifier: GPL-2.0-only */
/* For the character LCD's drawings. */

#define BIT(number)		(1U << (number))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define FIELD_PREP(mask, value)	((value) << __builtin_ctz(mask))
#define FIELD_GET(mask, word)	field_get(mask, word)

static inline unsigned int field_get(unsigned int mask, unsigned int word)
{
	return (word & mask) >> __builtin_ctz(mask);
}
