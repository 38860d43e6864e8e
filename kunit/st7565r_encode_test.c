// SPDX-License-Identifier: GPL-2.0-only

#include "../drivers/st7565r/encode.c"
#include "helpers.h"

static void expect_commands(struct kunit *test, struct st7565r_commands commands, const char *hex)
{
	expect_hex(test, commands.bytes, commands.len, hex);
}

static const struct settings_case {
	const char *name;
	struct st7565r_settings settings;
	const char *bytes;
} settings_cases[] = {
	{
		"FM12864-56",
		{ .ratio = 4, .contrast = 38, .booster = 4, .com_reverse = 1 },
		"a2 a0 c8 24 81 26 f8 00 ac 00 40 a6",
	}, {
		"DOGM132",
		{ .ratio = 3, .contrast = 31, .booster = 4, .segment_reverse = 1 },
		"a2 a1 c0 23 81 1f f8 00 ac 00 40 a6",
	}, {
		"1/7 bias, 5x, start line 32",
		{ .bias = 1, .ratio = 7, .contrast = 24, .booster = 5, .start_line = 32 },
		"81 18 a3 a0 c0 27 81 18 f8 01 ac 00 60 a6",
	}, {
		"too much contrast for ratio 7, which the chip may have",
		{ .ratio = 6, .contrast = 55, .booster = 4 },
		"81 2b a2 a0 c0 26 81 37 f8 00 ac 00 40 a6",
	}, {
		"6x, inverted, last line",
		{ .contrast = 63, .booster = 6, .start_line = 63, .invert = true },
		"a2 a0 c0 20 81 3f f8 03 ac 00 7f a7",
	},
};

KUNIT_ARRAY_PARAM_DESC(settings, settings_cases, name);

static void st7565r_test_settings(struct kunit *test)
{
	const struct settings_case *c = test->param_value;

	expect_commands(test, st7565r_encode_settings(&c->settings), c->bytes);
}

static void st7565r_test_power_sequences(struct kunit *test)
{
	expect_commands(test, st7565r_encode_resync(), "00 e3 ee");
	expect_commands(test, st7565r_encode_power(1), "2c");
	expect_commands(test, st7565r_encode_power(2), "2e");
	expect_commands(test, st7565r_encode_power(3), "2f");
	expect_commands(test, st7565r_encode_sleep(), "ae a5");
	expect_commands(test, st7565r_encode_wake(), "a4");
	expect_commands(test, st7565r_encode_display_on(), "af");
}

static void st7565r_test_run_time_settings(struct kunit *test)
{
	expect_commands(test, st7565r_encode_contrast(54), "81 36");
	expect_commands(test, st7565r_encode_invert(false), "a6");
	expect_commands(test, st7565r_encode_invert(true), "a7");
}

static void st7565r_test_address(struct kunit *test)
{
	expect_commands(test, st7565r_encode_address(0, 0, false), "b0 10 00");
	expect_commands(test, st7565r_encode_address(8, 131, false), "b8 18 03");
	expect_commands(test, st7565r_encode_address(3, 0x5f, true), "15 0f");
}

/* Two messages, 40 us, are 5 bytes at 1 MHz, and the column is two more. */
static void st7565r_test_max_gap(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7565r_max_gap(100000), 2);
	KUNIT_EXPECT_EQ(test, st7565r_max_gap(1000000), 7);
	KUNIT_EXPECT_EQ(test, st7565r_max_gap(7812500), 41);
	KUNIT_EXPECT_EQ(test, st7565r_max_gap(10000000), 52);
	KUNIT_EXPECT_EQ(test, st7565r_max_gap(20000000), 102);
}

/* Ratio 6 passes 12 V from 56, and ratio 7 from 44. */
static void st7565r_test_max_contrast(struct kunit *test)
{
	static const u8 limits[] = { 63, 63, 63, 63, 63, 63, 55, 43 };
	unsigned int ratio;

	for (ratio = 0; ratio < ARRAY_SIZE(limits); ratio++)
		KUNIT_EXPECT_EQ(test, st7565r_max_contrast(ratio), limits[ratio]);
}

static struct kunit_case st7565r_encode_tests[] = {
	KUNIT_CASE_PARAM(st7565r_test_settings, settings_gen_params),
	KUNIT_CASE(st7565r_test_power_sequences),
	KUNIT_CASE(st7565r_test_run_time_settings),
	KUNIT_CASE(st7565r_test_address),
	KUNIT_CASE(st7565r_test_max_gap),
	KUNIT_CASE(st7565r_test_max_contrast),
	{ }
};

static struct kunit_suite st7565r_encode_suite = {
	.name = "st7565r_encode",
	.test_cases = st7565r_encode_tests,
};

kunit_test_suite(st7565r_encode_suite);
