// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>

#include "../drivers/common/parse.c"
#include "../drivers/common/runs.h"
#include "helpers.h"

/* In @cells, x differs and ? is unknown. In @runs, a run is [ then - up to its end. */
static const struct run_case {
	const char *name;
	unsigned int max_gap;
	const char *cells;
	const char *runs;
} run_cases[] = {
	{ "nothing",		2, "........", "........" },
	{ "both ends",		2, "x......x", "[......[" },
	{ "largest gap",	2, ".x..x...", ".[---..." },
	{ "gap too large",	2, ".x...x..", ".[...[.." },
	{ "chain of gaps",	1, "x.x.x..x", "[----..[" },
	{ "no gap",		0, "xx.x..xx", "[-.[..[-" },
	{ "unknown",		0, "..??...?", "..[-...[" },
};

KUNIT_ARRAY_PARAM_DESC(run, run_cases, name);

static void monolcd_test_runs(struct kunit *test)
{
	const struct run_case *c = test->param_value;
	static const u8 want[8] = { 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff };
	struct monolcd_run run = {};
	char runs[] = "........";
	unsigned int i;
	u16 have[8];

	for (i = 0; i < 8; i++)
		have[i] = c->cells[i] == '?' ? MONOLCD_UNKNOWN : c->cells[i] == 'x' ? 0 : 0xff;

	while (monolcd_next_run(&run, want, have, 8, c->max_gap)) {
		memset(runs + run.start, '-', run.len);
		runs[run.start] = '[';
		monolcd_run_sent(&run, want, have);
	}

	KUNIT_EXPECT_STREQ(test, runs, c->runs);
	for (i = 0; i < 8; i++)
		KUNIT_EXPECT_EQ(test, have[i], 0xff);
}

static const struct number_case {
	const char *name;
	const char *text;
	s64 value;
} number_cases[] = {
	{ "plain",		"42",			42 },
	{ "spaces and CR LF",	" \t42 \r\n",		42 },
	{ "not octal",		"010",			10 },
	{ "hex",		"0XfF",			255 },
	{ "largest",		"4294967295",		U32_MAX },
	{ "past 32 bits",	"4294967296",		-EINVAL },
	{ "past 64 bits",	"18446744073709551617",	-EINVAL },
	{ "empty",		"\n",			-EINVAL },
	{ "prefix alone",	"0x",			-EINVAL },
	{ "hex without prefix",	"1a",			-EINVAL },
	{ "negative",		"-1",			-EINVAL },
	{ "two numbers",	"1 2",			-EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(number, number_cases, name);

static void monolcd_test_number(struct kunit *test)
{
	const struct number_case *c = test->param_value;
	u32 value = 7;
	int ret = monolcd_parse_uint(c->text, strlen(c->text), U32_MAX, &value);

	KUNIT_EXPECT_EQ(test, ret, c->value < 0 ? c->value : 0);
	KUNIT_EXPECT_EQ(test, value, c->value < 0 ? 7 : c->value);
}

static void monolcd_test_keyword(struct kunit *test)
{
	static const char *const words[] = { "none", "ordered" };

	KUNIT_EXPECT_EQ(test, monolcd_parse_keyword(" ORDERED\r\n", 10, words, 2), 1);
	KUNIT_EXPECT_EQ(test, monolcd_parse_keyword("none", 4, words, 2), 0);
	KUNIT_EXPECT_EQ(test, monolcd_parse_keyword("non", 3, words, 2), -EINVAL);
	KUNIT_EXPECT_EQ(test, monolcd_parse_keyword("none\0x", 6, words, 2), -EINVAL);
}

static struct kunit_case monolcd_common_tests[] = {
	KUNIT_CASE_PARAM(monolcd_test_runs, run_gen_params),
	KUNIT_CASE_PARAM(monolcd_test_number, number_gen_params),
	KUNIT_CASE(monolcd_test_keyword),
	{ }
};

static struct kunit_suite monolcd_common_suite = {
	.name = "monolcd_common",
	.test_cases = monolcd_common_tests,
};

kunit_test_suite(monolcd_common_suite);

MODULE_DESCRIPTION("KUnit tests for the monolcd encoders");
MODULE_LICENSE("GPL");
