/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLCD_KUNIT_HELPERS_H
#define MONOLCD_KUNIT_HELPERS_H

#include <kunit/test.h>
#include <linux/prandom.h>

/* Compare bytes with a literal such as "a2 81 26", so that a failure shows both. */
static inline void expect_hex(struct kunit *test, const u8 *bytes, size_t len, const char *hex)
{
	char text[3 * 64];

	KUNIT_ASSERT_LE(test, len, 64);
	snprintf(text, sizeof(text), "%*ph", (int)len, bytes);
	KUNIT_EXPECT_STREQ(test, text, hex);
}

/* Seeded, so that a failure repeats */
static inline u32 random_below(struct rnd_state *rnd, u32 limit)
{
	return prandom_u32_state(rnd) % limit;
}

/*
 * Up to @max bytes, mostly from @alphabet, in an allocation of just that size,
 * where KASAN sees any read past the end.
 */
static inline char *random_text(struct kunit *test, struct rnd_state *rnd, const char *alphabet,
				size_t max, size_t *len)
{
	char *text;
	size_t i;

	*len = 1 + random_below(rnd, max);
	text = kunit_kmalloc(test, *len, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, text);

	for (i = 0; i < *len; i++)
		text[i] = random_below(rnd, 16) ? alphabet[random_below(rnd, strlen(alphabet))] :
						  random_below(rnd, 256);

	return text;
}

#endif
