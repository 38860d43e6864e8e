// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes that a user writes to the cells of a screen. */

#include "../drivers/splc792a/screen.c"
#include "../drivers/splc792a/stream.c"
#include "../drivers/splc792a/utf8.c"
#include "helpers.h"

#define ROM	SPLC792A_ROM

static unsigned int decode(const char *bytes, size_t len, u16 *cells)
{
	struct splc792a_utf8 pending = {};
	unsigned int count = 0;

	while (len--)
		count += splc792a_utf8_feed(&pending, *bytes++, cells + count);

	return count + splc792a_utf8_flush(&pending, cells + count);
}

static const struct utf8_case {
	const char *name;
	const char *bytes;
	u16 cells[8];
} utf8_cases[] = {
	{ "one to four bytes",	"a°€😀",		{ 'a', 0xb0, 0x20ac, 0xfffd } },
	{ "byte-order mark",	"\xef\xbb\xbfz",	{ 'z' } },
	{ "lead, then ASCII",	"5\xdfZ",		{ '5', ROM(0xdf), 'Z' } },
	{ "lead at the end",	"\xdf",			{ ROM(0xdf) } },
	{ "lead, then lead",	"\xe2\xc3\xbc",		{ ROM(0xe2), 0xfc } },
	{ "cut short",		"\xf0\x9f\x98!",	{ ROM(0xf0), ROM(0x9f), ROM(0x98), '!' } },
	{ "lone continuation",	"\xb0",			{ ROM(0xb0) } },
	{ "overlong pair",	"\xc1\x81",		{ ROM(0xc1), ROM(0x81) } },
	{ "overlong triple",	"\xe0\x9f\xbf",		{ ROM(0xe0), ROM(0x9f), ROM(0xbf) } },
	{ "overlong quad",	"\xf0\x8f",		{ ROM(0xf0), ROM(0x8f) } },
	{ "surrogate",		"\xed\xa0\x81",		{ ROM(0xed), ROM(0xa0), ROM(0x81) } },
	{ "past U+10FFFF",	"\xf4\x90\x80\x80",
	  { ROM(0xf4), ROM(0x90), ROM(0x80), ROM(0x80) } },
	{ "control codes",	"\x01\x7f",		{ ROM(1), ROM(0x7f) } },
};

KUNIT_ARRAY_PARAM_DESC(utf8, utf8_cases, name);

static void splc792a_test_utf8(struct kunit *test)
{
	const struct utf8_case *c = test->param_value;
	u16 cells[8] = {};
	unsigned int count = decode(c->bytes, strlen(c->bytes), cells);

	memset16(cells + count, 0, ARRAY_SIZE(cells) - count);
	KUNIT_EXPECT_MEMEQ(test, cells, c->cells, sizeof(cells));
}

/* Encoding the cells again gives the input back: no byte is lost or made up. */
static void splc792a_test_utf8_fuzz(struct kunit *test)
{
	static const char alphabet[] = "a\x80\x9f\xa0\xbf\xc2\xe0\xe2\xed\xf0\xf4";
	struct rnd_state rnd;
	unsigned int round, count, i;

	prandom_seed_state(&rnd, 1);
	for (round = 0; round < 20000; round++) {
		u16 cells[12 + SPLC792A_UTF8_MAX];
		size_t len, at = 0;
		u8 *text = random_text(test, &rnd, alphabet, 12, &len);

		count = decode(text, len, cells);
		for (i = 0; i < count; i++) {
			u16 cell = cells[i];
			u8 bytes[3] = { cell };
			size_t n = 1;

			if (cell == 0xfffd && text[at] >= 0xf0) {
				at += 4;
				continue;
			}
			if (cell >= 0x80 && !splc792a_is_rom(cell)) {
				n = cell < 0x800 ? 2 : 3;
				bytes[0] = n == 2 ? 0xc0 | cell >> 6 : 0xe0 | cell >> 12;
				bytes[1] = 0x80 | (cell >> 6 & 0x3f);
				bytes[n - 1] = 0x80 | (cell & 0x3f);
			}
			KUNIT_ASSERT_LE(test, at + n, len);
			KUNIT_ASSERT_FALSE_MSG(test, memcmp(text + at, bytes, n),
					       "round %u", round);
			at += n;
		}
		KUNIT_ASSERT_EQ_MSG(test, at, len, "round %u", round);
		kunit_kfree(test, text);
	}
}

/* The order of ops that stream.c sets out. The end-to-end tests hold the real core to it. */
static void core_write(struct splc792a_screen *screen, const char *bytes)
{
	unsigned int width = splc792a_stream_width(screen);
	struct splc792a_stream stream = {};
	unsigned char conv[256];

	splc792a_stream_char_conv(conv);
	for (; *bytes; bytes++) {
		unsigned int x = splc792a_screen_column(screen), y = screen->y, i;
		bool lf = *bytes == '\n', kill = *bytes == '\v';

		if (!lf && !kill && *bytes != '\r') {
			splc792a_stream_print(&stream, screen, conv[(u8)*bytes], x);
			continue;
		}
		for (i = x; (lf || kill) && i < width; i++)
			splc792a_stream_print(&stream, screen, ' ', lf ? i : x);
		splc792a_stream_gotoxy(&stream, screen, kill ? x : 0, (y + lf) % screen->rows);
	}
}

/* Each starts on a 4-column screen full of dots. \v stands for ESC[Lk. */
static const struct stream_case {
	const char *name;
	u8 rows;
	const char *bytes;
	const char *cells;
} stream_cases[] = {
	{ "LF",				2, "ab\nc",		"ab  c..." },
	{ "CR LF",			2, "ab\r\nc",		"ab  c..." },
	{ "CR CR LF",			2, "ab\r\r\nc",		"ab  c..." },
	{ "CR LF on a full row",	2, "abcdef\r\ng",	"abcdg..." },
	{ "CR LF on an empty row",	2, "\r\na",		"    a..." },
	{ "CR overwrites",		2, "abc\rd",		"dbc....." },
	{ "CR, a space, LF",		2, "abc\r\x20\n",		"    ...." },
	{ "CR, erase",			2, "abc\r\v",		"    ...." },
	{ "erase keeps the cursor",	2, "a\vb",		"ab  ...." },
	{ "one row: CR LF",		1, "ab\r\n",		"ab  " },
	{ "one row: CR, erase",		1, "ab\r\v",		"    " },
	{ "UTF-8 in the last cell",	2, "abc\xc3\xa9z",	"abc\xe9...." },
	{ "ROM code before LF",		2, "a\xdf\nb",		"a\xdf  b..." },
	{ "ROM code before CR LF",	2, "a\xdf\r\nb",	"a\xdf  b..." },
};

KUNIT_ARRAY_PARAM_DESC(stream, stream_cases, name);

static void splc792a_test_stream(struct kunit *test)
{
	const struct stream_case *c = test->param_value;
	struct splc792a_screen screen = { .columns = 4, .rows = c->rows };
	char cells[9] = "";
	unsigned int i;

	memset16(screen.cells[0], '.', 4);
	memset16(screen.cells[1], '.', 4);
	core_write(&screen, c->bytes);

	for (i = 0; i < 4 * c->rows; i++)
		cells[i] = screen.cells[i / 4][i % 4];
	KUNIT_EXPECT_STREQ(test, cells, c->cells);
}

static void splc792a_test_define(struct kunit *test)
{
	struct splc792a_screen screen = {};

	splc792a_screen_define(&screen, "7000A1f0e04FF0001ff;");
	expect_hex(test, screen.glyphs[7], 8, "00 0a 1f 0e 04 1f 00 01");

	splc792a_screen_define(&screen, "7 11,12 3;44");
	expect_hex(test, screen.glyphs[7], 8, "11 12 1f 0e 04 1f 00 01");

	splc792a_screen_define(&screen, "81f;");
	splc792a_screen_define(&screen, ";");
	KUNIT_EXPECT_EQ(test, screen.defined, 0x80);
}

/* Whatever the escape holds, only the five dots of the named slot's rows change. */
static void splc792a_test_define_fuzz(struct kunit *test)
{
	struct rnd_state rnd;
	unsigned int round, row;

	prandom_seed_state(&rnd, 2);
	for (round = 0; round < 20000; round++) {
		struct splc792a_screen screen = {};
		size_t len;
		char *text = random_text(test, &rnd, "01789aF; ", 22, &len);
		unsigned int slot;

		text[len - 1] = '\0';
		splc792a_screen_define(&screen, text);

		slot = text[0] - '0';
		for (row = 0; slot < 8 && row < 8; row++)
			screen.glyphs[slot][row] &= ~0x1f;
		screen.defined ^= slot < 8 ? BIT(slot) : 0;
		KUNIT_ASSERT_NULL_MSG(test, memchr_inv(&screen, 0, sizeof(screen)),
				      "round %u", round);
		kunit_kfree(test, text);
	}
}

static struct kunit_case splc792a_stream_tests[] = {
	KUNIT_CASE_PARAM(splc792a_test_utf8, utf8_gen_params),
	KUNIT_CASE(splc792a_test_utf8_fuzz),
	KUNIT_CASE_PARAM(splc792a_test_stream, stream_gen_params),
	KUNIT_CASE(splc792a_test_define),
	KUNIT_CASE(splc792a_test_define_fuzz),
	{ }
};

static struct kunit_suite splc792a_stream_suite = {
	.name = "splc792a_stream",
	.test_cases = splc792a_stream_tests,
};

kunit_test_suite(splc792a_stream_suite);
