// SPDX-License-Identifier: GPL-2.0-only

#include "../drivers/ht162x/parse.c"
#include "../drivers/ht162x/text.c"
#include "helpers.h"

static const struct ram_case {
	const char *name;
	const char *text;
	const char *ram;	/* NULL for -EINVAL */
} ram_cases[] = {
	{ "from 0",		"F0a\n",	"0f 00 0a 07" },
	{ "address and spaces",	" 2 : f a\r\n",	"07 07 0f 0a" },
	{ "hex address",	"0x3:1",	"07 07 07 01" },
	{ "past the end",	"3:12" },
	{ "address too high",	"4:1" },
	{ "no digits",		"1:\n" },
	{ "no address",		":1" },
	{ "two addresses",	"1:2:3" },
	{ "bad digit last",	"12g" },
};

KUNIT_ARRAY_PARAM_DESC(ram, ram_cases, name);

static void ht162x_test_parse_ram(struct kunit *test)
{
	const struct ram_case *c = test->param_value;
	u8 ram[4] = { 7, 7, 7, 7 };

	KUNIT_EXPECT_EQ(test, ht162x_parse_ram(c->text, strlen(c->text), ram, 4),
			c->ram ? 0 : -EINVAL);
	expect_hex(test, ram, 4, c->ram ?: "07 07 07 07");
}

/* Either nothing changes, or one stretch of nibbles does. */
static void ht162x_test_parse_ram_fuzz(struct kunit *test)
{
	unsigned int round, i, accepted = 0;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 3);
	for (round = 0; round < 20000; round++) {
		unsigned int stretches = 0;
		size_t len;
		char *text = random_text(test, &rnd, "00112233aF x:", 1 + round % 70, &len);
		u8 ram[32];
		int ret;

		memset(ram, 0xff, sizeof(ram));
		ret = ht162x_parse_ram(text, len, ram, sizeof(ram));
		for (i = 0; i < sizeof(ram); i++) {
			KUNIT_ASSERT_TRUE(test, ram[i] == 0xff || ram[i] <= 0xf);
			stretches += ram[i] != 0xff && (!i || ram[i - 1] == 0xff);
		}
		KUNIT_ASSERT_EQ_MSG(test, stretches, !ret, "round %u", round);
		accepted += !ret;
		kunit_kfree(test, text);
	}
	KUNIT_EXPECT_GT(test, accepted, 1000);
}

static const struct message_case {
	const char *name;
	const char *message;
	const char *chars;
} message_cases[] = {
	{ "spaces count",	" 1 \r\n",		" 1 " },
	{ "decimal comma",	"1,5 x,1 1,",		"1.5 x,1 1," },
	{ "degree",		"2°\xb0",		"2\xb0\xb0" },
	{ "other characters",	"ü€😀\xe9z",		"????z" },
	{ "byte-order mark",	"\xef\xbb\xbfz",	"z" },
	{ "empty",		"\n",			"" },
};

KUNIT_ARRAY_PARAM_DESC(message, message_cases, name);

static void ht162x_test_parse_message(struct kunit *test)
{
	const struct message_case *c = test->param_value;
	struct ht162x_text text;

	KUNIT_ASSERT_GE(test, ht162x_parse_message(c->message, strlen(c->message), &text), 0);
	KUNIT_ASSERT_EQ(test, text.len, strlen(c->chars));
	KUNIT_EXPECT_MEMEQ(test, text.chars, c->chars, text.len);
}

/* Digit n is at addresses 10 - 2n and 11 - 2n; the third to fifth have points. */
static void six_digit_module(struct ht162x_digit *digits)
{
	unsigned int n;

	for (n = 0; n < 6; n++) {
		u8 d = 4 * (10 - 2 * n);

		digits[n] = (struct ht162x_digit){
			7, { d + 3, d + 2, d + 1, d + 4, d + 5, d + 7, d + 6 },
			n >= 2 && n <= 4, d - 8,
		};
	}
}

/* The first four are the nibbles that public libraries for the module send. */
static const struct draw_case {
	const char *message;
	unsigned int start;
	const char *ram;
	unsigned int next;
} draw_cases[] = {
	{ "123456",	0, "0a 0f 0a 0d 06 0c 0e 05 0c 07 06 00" },
	{ "123.456",	0, "0a 0f 0a 0d 07 0c 0e 05 0c 07 06 00" },
	{ "   0.00",	0, "0e 0b 0f 0b 0e 0b 00 00 00 00 00 00" },
	{ "  -12.5",	0, "0b 0d 0c 07 06 00 00 04 00 00 00 00" },
	{ "1.1",	0, "00 00 00 00 00 00 06 00 00 01 06 00" },
	{ "111..°",	0, "00 00 0c 0c 01 01 06 00 06 00 06 00" },
	{ "1     7",	0, "00 00 00 00 00 00 00 00 00 00 06 00", 1 },
	{ "1     7",	6, "00 00 00 00 00 00 00 00 06 00 0e 00", 0 },
};

KUNIT_ARRAY_PARAM_DESC(draw, draw_cases, message);

static void ht162x_test_draw(struct kunit *test)
{
	const struct draw_case *c = test->param_value;
	struct ht162x_digit digits[6];
	struct ht162x_text text;
	u8 ram[12] = {};

	six_digit_module(digits);
	ht162x_parse_message(c->message, strlen(c->message), &text);

	KUNIT_EXPECT_EQ(test, ht162x_draw_text(ram, digits, 6, &text, c->start), c->next);
	expect_hex(test, ram, 12, c->ram);
}

/* A T is the top and the centre line; on 16 segments the top has two halves. */
static void ht162x_test_starburst(struct kunit *test)
{
	struct ht162x_digit digit = {
		14, { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 }
	};
	const struct ht162x_text t = { 1, "T" }, l = { 1, "L" };
	u8 ram[4] = {};

	ht162x_draw_text(ram, &digit, 1, &t, 0);
	expect_hex(test, ram, 4, "01 00 02 01");

	digit.count = 16;
	ht162x_draw_text(ram, &digit, 1, &t, 0);
	expect_hex(test, ram, 4, "01 00 02 05");
	ht162x_draw_text(ram, &digit, 1, &l, 0);
	expect_hex(test, ram, 4, "08 03 00 08");
}

/* No message, at any step of its scrolling, touches the battery icon. */
static void ht162x_test_message_fuzz(struct kunit *test)
{
	struct ht162x_digit digits[6];
	unsigned int round, step;
	struct ht162x_text text;
	struct rnd_state rnd;

	six_digit_module(digits);
	prandom_seed_state(&rnd, 4);
	for (round = 0; round < 5000; round++) {
		u8 ram[12] = { [6] = 1, [10] = 1 };
		unsigned int start = 0;
		size_t len;
		char *message = random_text(test, &rnd, "18.. ,\n\xc2\xb0\xef\xbb\xbf\xf0",
					    1 + round % 300, &len);
		int ret = ht162x_parse_message(message, len, &text);

		if (ret < 0)
			KUNIT_ASSERT_TRUE(test, len > 255 || memchr(message, 0, len));
		for (step = 0; ret >= 0 && step < 20; step++) {
			start = ht162x_draw_text(ram, digits, 6, &text, start);
			KUNIT_ASSERT_LT(test, start, max(text.len, 1U));
			KUNIT_ASSERT_TRUE(test, ram[6] & 1 && !(ram[8] & 1) && ram[10] & 1);
		}
		kunit_kfree(test, message);
	}
}

static struct kunit_case ht162x_text_tests[] = {
	KUNIT_CASE_PARAM(ht162x_test_parse_ram, ram_gen_params),
	KUNIT_CASE(ht162x_test_parse_ram_fuzz),
	KUNIT_CASE_PARAM(ht162x_test_parse_message, message_gen_params),
	KUNIT_CASE_PARAM(ht162x_test_draw, draw_gen_params),
	KUNIT_CASE(ht162x_test_starburst),
	KUNIT_CASE(ht162x_test_message_fuzz),
	{ }
};

static struct kunit_suite ht162x_text_suite = {
	.name = "ht162x_text",
	.test_cases = ht162x_text_tests,
};

kunit_test_suite(ht162x_text_suite);
