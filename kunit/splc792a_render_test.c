// SPDX-License-Identifier: GPL-2.0-only
/* From the cells of a screen to ROM codes and glyph slots. */

#include "../drivers/splc792a/font.c"
#include "../drivers/splc792a/render.c"
#include "../drivers/splc792a/slots.c"
#include "helpers.h"

/* Letters stand for drawings, and a dot for an empty slot. */
static const struct slots_case {
	const char *name;
	const char *before;
	u8 shown;
	u8 reserved;
	const char *needed;
	const char *after;
} slots_cases[] = {
	{ "repeats share",	"........", 0x00, 0x00, "abab",		"ab......" },
	{ "drawings stay put",	"ab......", 0x03, 0x00, "cb",		"abc....." },
	{ "user's are skipped",	"........", 0x00, 0x05, "abc",		".a.bc..." },
	{ "user evicts",	"ab......", 0x03, 0x01, "ab",		".ba....." },
	{ "unseen goes first",	"abcdefgh", 0xdf, 0x00, "x",		"abcdexgh" },
	{ "left the screen",	"abcdefgh", 0xff, 0x00, "xabdefgh",	"abxdefgh" },
	{ "newcomers lose",	"abcdefgh", 0xff, 0x00, "xabcdefgh",	"abcdefgh" },
	{ "all the user's",	"abcdefgh", 0xff, 0xff, "a",		"........" },
};

KUNIT_ARRAY_PARAM_DESC(slots, slots_cases, name);

static void splc792a_test_slots(struct kunit *test)
{
	const struct slots_case *c = test->param_value;
	struct splc792a_slots slots = { .shown = c->shown };
	char after[9] = "";
	u16 needed[9];
	unsigned int i;

	for (i = 0; i < 8; i++)
		slots.drawing[i] = c->before[i] == '.' ? 0 : c->before[i];
	for (i = 0; c->needed[i]; i++)
		needed[i] = c->needed[i];

	splc792a_slots_assign(&slots, c->reserved, needed, i);

	for (i = 0; i < 8; i++) {
		after[i] = slots.drawing[i] ?: '.';
		KUNIT_EXPECT_EQ(test, !!(slots.shown & BIT(i)), !!strchr(c->needed, after[i]));
	}
	KUNIT_EXPECT_STREQ(test, after, c->after);
}

static void splc792a_test_font_is_sorted(struct kunit *test)
{
	unsigned int i;

	for (i = 1; i < ARRAY_SIZE(splc792a_characters); i++)
		KUNIT_EXPECT_LT(test, splc792a_characters[i - 1].code_point,
				splc792a_characters[i].code_point);
}

static void splc792a_test_latin1_letters_are_distinct(struct kunit *test)
{
	u8 rows[64][8];
	unsigned int i, j;

	for (i = 0; i < 64; i++) {
		KUNIT_EXPECT_NE(test, splc792a_font_drawing(0xc0 + i), 0);
		splc792a_font_draw(splc792a_font_drawing(0xc0 + i), rows[i]);
		for (j = 0; j < i; j++)
			KUNIT_EXPECT_MEMNEQ(test, rows[i], rows[j], 8);
	}
}

static const struct render_case {
	const char *name;
	const struct splc792a_variant *variant;
	u8 defined;
	u16 cells[6];
	const char *ddram;
} render_cases[] = {
	{
		"an unknown ROM is trusted for plain ASCII only", &splc792a_variant, 0,
		{ 'A', '\\', '~', 0xfc, '}', SPLC792A_ROM(0x5c) }, "41 00 01 02 7d 5c",
	}, {
		"the ST7032 has ü, °, →, ｱ and Ω, but no €", &st7032_variant, 0,
		{ 0xfc, 0xb0, 0x2192, 0xff71, 0x3a9, 0x20ac }, "81 f2 7e b1 1e 00",
	}, {
		"no slot, or no drawing", &splc792a_variant, 0xfe,
		{ 0xe9, 0xfc, 0x20ac, 0x4e2d, 0x2013, 0xe9 }, "00 75 45 3f 2d 00",
	}, {
		"a slot on the screen is not lent out", &splc792a_variant, 0,
		{ 0xe9, SPLC792A_ROM(0), ' ', ' ', ' ', ' ' }, "01 00 20 20 20 20",
	},
};

KUNIT_ARRAY_PARAM_DESC(render, render_cases, name);

static void splc792a_test_render(struct kunit *test)
{
	const struct render_case *c = test->param_value;
	struct splc792a_screen screen = { .columns = 6, .rows = 1, .defined = c->defined };
	struct splc792a_slots slots = {};
	struct splc792a_image image;

	memcpy(screen.cells[0], c->cells, sizeof(c->cells));
	splc792a_render(&image, &slots, &screen, c->variant);

	expect_hex(test, image.ddram[0], 6, c->ddram);
}

static struct kunit_case splc792a_render_tests[] = {
	KUNIT_CASE_PARAM(splc792a_test_slots, slots_gen_params),
	KUNIT_CASE(splc792a_test_font_is_sorted),
	KUNIT_CASE(splc792a_test_latin1_letters_are_distinct),
	KUNIT_CASE_PARAM(splc792a_test_render, render_gen_params),
	{ }
};

static struct kunit_suite splc792a_render_suite = {
	.name = "splc792a_render",
	.test_cases = splc792a_render_tests,
};

kunit_test_suite(splc792a_render_suite);
