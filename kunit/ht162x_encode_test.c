// SPDX-License-Identifier: GPL-2.0-only

#include "../drivers/ht162x/encode.c"
#include "helpers.h"

/* @bits is in time order; spaces are for the reader. */
static void expect_bits(struct kunit *test, struct ht162x_frame frame, const char *bits)
{
	char got[80] = "", want[80] = "";
	unsigned int i;

	KUNIT_ASSERT_LT(test, frame.len, sizeof(got));
	for (i = 0; i < frame.len; i++)
		got[i] = '0' + ht162x_frame_bit(&frame, i);
	for (i = 0; *bits; bits++) {
		if (*bits != ' ')
			want[i++] = *bits;
	}

	KUNIT_EXPECT_STREQ(test, got, want);
}

/* @codes is C8 to C1 of each command. */
static void expect_codes(struct kunit *test, struct ht162x_commands commands, const char *codes)
{
	expect_hex(test, commands.codes, commands.len, codes);
}

static void ht162x_test_frames(struct kunit *test)
{
	static const u8 nibbles[] = { 0x1, 0xe, 0x3 };

	expect_bits(test, ht162x_encode_write(1, nibbles, 1), "101 000001 1000");
	expect_bits(test, ht162x_encode_write(40, nibbles, 3), "101 101000 1000 0111 1100");
	expect_bits(test, ht162x_encode_read(6), "110 000110");
	expect_bits(test, ht162x_encode_command(0x01), "100 0000 0001 0");
	expect_bits(test, ht162x_encode_command(0xe3), "100 1110 0011 0");
}

static void ht162x_test_longest_frame(struct kunit *test)
{
	u8 ram[64] = { [63] = 0x8 };
	struct ht162x_frame frame = ht162x_encode_write(0, ram, 64);

	KUNIT_EXPECT_EQ(test, frame.len, 265);
	KUNIT_EXPECT_FALSE(test, ht162x_frame_bit(&frame, 263));
	KUNIT_EXPECT_TRUE(test, ht162x_frame_bit(&frame, 264));
}

static const struct setup_case {
	const char *name;
	const struct ht162x_family *family;
	struct ht162x_setup setup;
	bool blank;
	const char *codes;
} setup_cases[] = {
	{ "HT1621", &ht162x_family_1621, { HT162X_CLOCK_RC, 3, 4 }, true, "e3 18 01 02 29" },
	{ "crystal", &ht162x_family_1621, { HT162X_CLOCK_CRYSTAL, 2, 2 }, false, "e3 14 01 20" },
	{ "three commons", &ht162x_family_1621, { HT162X_CLOCK_RC, 3, 3 }, false, "e3 18 01 25" },
	{ "half bias", &ht162x_family_1621, { HT162X_CLOCK_RC, 2, 4 }, false, "e3 18 01 28" },
	{ "HT1622", &ht162x_family_1622, { HT162X_CLOCK_EXTERNAL, 3, 8 }, true, "e3 1c 01 02" },
};

KUNIT_ARRAY_PARAM_DESC(setup, setup_cases, name);

static void ht162x_test_setup(struct kunit *test)
{
	const struct setup_case *c = test->param_value;

	expect_codes(test, ht162x_encode_setup(c->family, &c->setup, c->blank), c->codes);
}

static void ht162x_test_power(struct kunit *test)
{
	expect_codes(test, ht162x_encode_oscillator(true), "01");
	expect_codes(test, ht162x_encode_oscillator(false), "00");
	expect_codes(test, ht162x_encode_display(false), "02");
	expect_codes(test, ht162x_encode_display(true), "03");
}

static void ht162x_test_tone(struct kunit *test)
{
	expect_codes(test, ht162x_encode_tone(&ht162x_family_1621, 2000), "60 09");
	expect_codes(test, ht162x_encode_tone(&ht162x_family_1621, 4000), "40 09");
	expect_codes(test, ht162x_encode_tone(&ht162x_family_1622, 2000), "60");
	expect_codes(test, ht162x_encode_tone(&ht162x_family_1622, 4000), "40");
	expect_codes(test, ht162x_encode_tone(&ht162x_family_1622, 0), "08");
}

static void ht162x_test_irq_start(struct kunit *test)
{
	expect_codes(test, ht162x_encode_irq_start(HT162X_NOTHING, 0), "80 05 04");
	expect_codes(test, ht162x_encode_irq_start(HT162X_TIMER, 7), "80 05 a7 0d 06 88");
	expect_codes(test, ht162x_encode_irq_start(HT162X_WATCHDOG, 0), "04 a0 0d 0f 07 88");
}

/* These send no clear, and so on the HT1621 no enable either. */
static void ht162x_test_irq_repeat(struct kunit *test)
{
	const struct ht162x_family *ht1621 = &ht162x_family_1621, *ht1622 = &ht162x_family_1622;

	expect_codes(test, ht162x_encode_irq_repeat(ht1621, HT162X_NOTHING, 0), "80 05 04");
	expect_codes(test, ht162x_encode_irq_repeat(ht1621, HT162X_TIMER, 1), "a1");
	expect_codes(test, ht162x_encode_irq_repeat(ht1621, HT162X_WATCHDOG, 1), "04 a1 07 88");
	expect_codes(test, ht162x_encode_irq_repeat(ht1622, HT162X_TIMER, 3), "05 a3 06 88");
	expect_codes(test, ht162x_encode_irq_repeat(ht1622, HT162X_WATCHDOG, 0), "04 a0 07 88");
	expect_codes(test, ht162x_encode_watchdog_rate(2), "04 a2");
}

/* On the HT1622, a SEG line's COM0-3 and COM4-7 are at two addresses. */
static void ht162x_test_dots(struct kunit *test)
{
	u8 ram[4] = {};

	ht162x_set_dot(ram, ht162x_dot(&ht162x_family_1621, 1, 3), true);
	ht162x_set_dot(ram, ht162x_dot(&ht162x_family_1622, 1, 0), true);
	ht162x_set_dot(ram, ht162x_dot(&ht162x_family_1622, 1, 6), true);
	expect_hex(test, ram, 4, "00 08 01 04");

	ht162x_set_dot(ram, 7, false);
	ht162x_set_dot(ram, 8, true);
	expect_hex(test, ram, 4, "00 00 01 04");
}

static struct kunit_case ht162x_encode_tests[] = {
	KUNIT_CASE(ht162x_test_frames),
	KUNIT_CASE(ht162x_test_longest_frame),
	KUNIT_CASE_PARAM(ht162x_test_setup, setup_gen_params),
	KUNIT_CASE(ht162x_test_power),
	KUNIT_CASE(ht162x_test_tone),
	KUNIT_CASE(ht162x_test_irq_start),
	KUNIT_CASE(ht162x_test_irq_repeat),
	KUNIT_CASE(ht162x_test_dots),
	{ }
};

static struct kunit_suite ht162x_encode_suite = {
	.name = "ht162x_encode",
	.test_cases = ht162x_encode_tests,
};

kunit_test_suite(ht162x_encode_suite);
