// SPDX-License-Identifier: GPL-2.0-only

#include "../drivers/common/decode.c"
#include "../drivers/common/unicode.c"
#include "helpers.h"

struct file_bytes {
	const char *bytes;
	size_t len;
};

#define BYTES(literal)	{ .bytes = (literal), .len = sizeof(literal) - 1 }

static const struct decode_case {
	const char *name;
	struct file_bytes file;
	const char *text;
} decode_cases[] = {
	{ "empty",		BYTES(""),				"" },
	{ "UTF-8",		BYTES("é€😀\n"),			"é€😀" },
	{ "UTF-8 with a mark",	BYTES("\xef\xbb\xbfé"),			"é" },
	{ "mark and stray byte", BYTES("\xef\xbb\xbfé\xb0"),		"é°" },
	{ "UTF-8 cut short",	BYTES("é\xe2\x82"),			"é" },
	{ "UTF-16 LE",		BYTES("\xff\xfeh\0\r\0\n\0\xac\x20"),	"h\n€" },
	{ "UTF-16 BE",		BYTES("\xfe\xff\0h\0\n\x01\x0a"),	"h\nĊ" },
	{ "surrogate pair",	BYTES("\xff\xfe\x3d\xd8\x00\xde"),	"😀" },
	{ "lone surrogates",	BYTES("\xfe\xff\xd8\x3d\0h\xde\0"),	"\ufffdh\ufffd" },
	{ "half a unit",	BYTES("\xff\xfeh\0\n"),			"h" },
	{ "half a pair",	BYTES("\xff\xfeh\0\x3d\xd8\x00"),	"h" },
	{ "Windows-1252",	BYTES("\x80\x8a\x9f\xa0\xff\x81"),	"€ŠŸ\u00a0ÿ\ufffd" },
	{ "1252 ends in a lead", BYTES("caf\xe9"),			"café" },
	{ "1252 throughout",	BYTES("\xc3\xa9\xe9!"),			"Ã©é!" },
	{ "overlong",		BYTES("\xe0\x80\xaf"),			"à€¯" },
	{ "surrogate in UTF-8",	BYTES("\xed\xb0\xb0"),			"í°°" },
	{ "past Unicode",	BYTES("\xf4\xb0\xb0\xb0"),		"ô°°°" },
	{ "line ends",		BYTES("a\nb\r\nc\rd\n\re"),		"a\nb\nc\nd\n\ne" },
	{ "blank lines",	BYTES("\n a \r\n \t\r\n\e[m\u200b\n"),	"\n a " },
	{ "only blanks",	BYTES("  \r"),				"" },
	{ "closing NUL",	BYTES("Pi 5\0"),			"Pi 5" },
	{ "NULs and line ends",	BYTES("é\0\r\n\0\0 \e[m\n"),		"é" },
	{ "only a NUL",		BYTES("\0"),				"" },
	{ "1252 and a NUL",	BYTES("caf\xe9\0"),			"café" },
	{ "NUL in UTF-16 LE",	BYTES("\xff\xfeh\0\0\0"),		"h" },
	{ "NUL in UTF-16 BE",	BYTES("\xfe\xff\x01\0\0\0\0"),		"Ā" },
	{ "tab",		BYTES("a\tb"),				"a b" },
	{ "colours",		BYTES("\e[1;31ma\e(B\e[mb\e[K"),	"ab" },
	{ "clear",		BYTES("\e[H\e[2J\e[3J\e[?25l\eca"),	"a" },
	{ "title and link",	BYTES("\e]0;é\aa\e]8;;x\e\\b"),		"ab" },
	{ "Linux's palette",	BYTES("\e]Ra\e]P1ff00aab"),			"ab" },
	{ "open sequences",	BYTES("a\e[3\nb\e]0\rc\eé\e["),		"a\nb\ncé" },
	{ "sequence in CR LF",	BYTES("a\r\e[K\nb"),			"a\nb" },
	{ "other controls",	BYTES("\fa\a\x7f\xc2\x85z\x1a"),	"az" },
	{ "accents are kept",	BYTES("e\u0301\ufe0f"),			"e\u0301\ufe0f" },
};

KUNIT_ARRAY_PARAM_DESC(decode, decode_cases, name);

static void monolcd_test_decode(struct kunit *test)
{
	const struct decode_case *c = test->param_value;
	size_t len = strlen(c->text);
	char *text = kunit_kmalloc(test, len + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	KUNIT_ASSERT_EQ(test, monolcd_decode(c->file.bytes, c->file.len, text, len + 1), len);
	KUNIT_EXPECT_STREQ(test, text, c->text);
	if (len)
		KUNIT_EXPECT_EQ(test, monolcd_decode(c->file.bytes, c->file.len, text + 1, len),
				-EFBIG);
}

static void monolcd_test_nul(struct kunit *test)
{
	char text[8];

	KUNIT_EXPECT_EQ(test, monolcd_decode("h\0i\0", 4, text, sizeof(text)), -EINVAL);
	KUNIT_EXPECT_EQ(test, monolcd_decode("\xff\xfe\0\0h\0", 6, text, sizeof(text)), -EINVAL);
	KUNIT_EXPECT_EQ(test, monolcd_decode("h\0\ni", 4, text, sizeof(text)), -EINVAL);
}

/* @chars is what takes a cell, and @nearest is that in ASCII, with b0 for a degree sign. */
static const struct char_case {
	const char *name;
	const char *text;
	const char *chars;
	const char *nearest;
} char_cases[] = {
	{ "ASCII",		"a\\~?",		"a\\~?",	"a\\~?" },
	{ "one line",		"a\n\u0301b",		"a",		"a" },
	{ "accent",		"Cafe\u0301!",		"Café!",	"Cafe!" },
	{ "two accents",	"e\u0323\u0302",	"ê",		"e" },
	{ "in the other order",	"ê\u0323",		"ê",		"e" },
	{ "below",		"a\u0328s\u0326",	"ąș",		"as" },
	{ "Cyrillic",		"и\u0306",		"й",		"u" },
	{ "no such letter",	"\u0301q\u0301",	"q",		"q" },
	{ "no width",		"→\ufe0f\u200d👍🏽",	"→👍",		">?" },
	{ "voicing",		"シ\u3099",		"ジ",		"?" },
	{ "Latin",		"Łódź Işık ș",
				"Łódź Işık ș",	"Lodz Isik s" },
	{ "look-alikes",	"МОСКВА ΑΘΗΝΑ",
				"МОСКВА ΑΘΗΝΑ",	"MOCKBA AoHNA" },
	{ "punctuation",	"−5′ a‑b “Ａ”",
				"−5′ a‑b “Ａ”",	"-5' a-b \"A\"" },
	{ "degrees",		"°˚",			"°˚",		"\260\260" },
};

KUNIT_ARRAY_PARAM_DESC(char, char_cases, name);

static void monolcd_test_chars(struct kunit *test)
{
	const struct char_case *c = test->param_value;
	char chars[64] = {}, nearest[64] = {};
	const char *text = c->text;
	u32 next;

	while ((next = monolcd_next_char(&text))) {
		monolcd_utf8_put(next, chars + strlen(chars));
		nearest[strlen(nearest)] = monolcd_nearest(next);
	}

	KUNIT_EXPECT_STREQ(test, chars, c->chars);
	KUNIT_EXPECT_STREQ(test, nearest, c->nearest);
	KUNIT_EXPECT_PTR_EQ(test, text, (const char *)strchrnul(c->text, '\n'));
}

/*
 * Each table's two strings have the same length, no character is listed twice, and
 * accents recombine.
 */
static void monolcd_test_kin(struct kunit *test)
{
	const struct monolcd_kin *kin;
	u16 difference;
	unsigned int i;

	for (kin = monolcd_kin; kin < monolcd_kin + ARRAY_SIZE(monolcd_kin); kin++) {
		for (i = 0; kin->fancy[i] || kin->plain[i]; i++) {
			u32 fancy = kin->fancy[i], plain = kin->plain[i];

			KUNIT_ASSERT_TRUE(test, fancy && plain);
			KUNIT_EXPECT_EQ(test, monolcd_plainer(fancy, &difference), plain);
			KUNIT_EXPECT_EQ(test, difference, kin->difference);
			if (difference > MONOLCD_ROUGH)
				KUNIT_EXPECT_EQ(test, monolcd_join(plain, difference), fancy);
		}
	}

	for (i = 0; monolcd_no_figures.fancy[i] || monolcd_no_figures.plain[i]; i++)
		KUNIT_ASSERT_TRUE(test, monolcd_no_figures.fancy[i] && monolcd_no_figures.plain[i]);

	for (i = 0; i < ARRAY_SIZE(monolcd_latin); i++) {
		const char *signs = monolcd_latin[i].signs;

		KUNIT_ASSERT_EQ(test, strspn(signs, monolcd_signs), strlen(monolcd_latin[i].plain));
	}
}

/* No character is listed twice, and each spelling fits and can be shown. */
static void monolcd_test_spellings(struct kunit *test)
{
	unsigned int i, n;
	u32 c;

	for (i = 0; i < ARRAY_SIZE(monolcd_spellings); i++) {
		const u16 *spelling = monolcd_spellings[i].spelling;
		const char *chars = monolcd_spellings[i].chars;

		while ((c = monolcd_next_char(&chars)))
			KUNIT_EXPECT_PTR_EQ_MSG(test, monolcd_spelling(c), spelling, "U+%04x", c);
		for (n = 0; spelling[n]; n++)
			KUNIT_EXPECT_NE_MSG(test, monolcd_nearest(spelling[n]), '?', "row %u", i);
		KUNIT_EXPECT_LE(test, n, MONOLCD_MAX_SPELLING);
	}
}

static void monolcd_test_no_way_down_is_a_loop(struct kunit *test)
{
	unsigned int steps;
	u16 difference;
	u32 first, c;

	for (first = 0; first < 0x3100; first++) {
		for (c = first, steps = 0; c > '~'; steps++) {
			KUNIT_ASSERT_LT_MSG(test, steps, 8, "U+%04x", first);
			c = monolcd_plainer(c, &difference);
		}
	}
}

static void monolcd_test_alphabets(struct kunit *test)
{
	static const u16 ranges[][2] = {
		{ 0x00c0, 0x02af }, { 0x1e00, 0x1eff }, { 0x038e, 0x03a1 }, { 0x03a3, 0x03ce },
		{ 0x0400, 0x0481 }, { 0x048a, 0x04ff }, { 0x1f20, 0x1f45 }, { 0x2c60, 0x2c7f },
	};
	unsigned int i;
	u32 c;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (c = ranges[i][0]; c <= ranges[i][1]; c++)
			KUNIT_EXPECT_NE_MSG(test, monolcd_nearest(c), '?', "U+%04x", c);
	}
}

/* Any bytes give clean UTF-8, which decodes to itself. */
static void monolcd_test_random_bytes(struct kunit *test)
{
	static const char alphabet[] =
		"a \t\r\n\e[];m\a\xff\xfe\xef\xbb\xbf\xcc\x81\xd8\xdc\xf0\x9f";
	char text[3 * 24 + 1], again[sizeof(text)];
	struct rnd_state rnd;
	unsigned int round;
	int ret, i, count;
	size_t len;
	u32 c;

	prandom_seed_state(&rnd, 1);
	for (round = 0; round < 5000; round++) {
		char *file = random_text(test, &rnd, alphabet, 24, &len);

		if (len > 2 && round % 4 == 0)
			memcpy(file, round % 8 ? "\xff\xfe" : "\xfe\xff", 2);
		ret = monolcd_decode(file, len, text, sizeof(text));
		if (ret < 0) {
			KUNIT_ASSERT_NOT_NULL(test, memchr(file, 0, len));
			continue;
		}

		for (i = 0; i < ret; i += count) {
			count = monolcd_utf8_get((const u8 *)text + i, ret - i, &c);
			KUNIT_ASSERT_GT(test, count, 0);
			KUNIT_ASSERT_TRUE(test, c >= ' ' || c == '\n');
		}
		KUNIT_ASSERT_EQ(test, monolcd_decode(text, ret, again, sizeof(again)), ret);
		KUNIT_ASSERT_STREQ(test, again, text);
		kunit_kfree(test, file);
	}
}

static size_t monolcd_test_save(u8 *file, u32 c, enum monolcd_encoding encoding)
{
	bool big_endian = encoding == MONOLCD_UTF16_BE;

	if (encoding == MONOLCD_UTF8)
		return monolcd_utf8_put(c, (char *)file);
	if (c > 0xffff)
		return monolcd_test_save(file, 0xd7c0 + (c >> 10), encoding) +
		       monolcd_test_save(file + 2, 0xdc00 + c % 1024, encoding);

	file[big_endian] = c;
	file[!big_endian] = c >> 8;

	return 2;
}

/* Any text survives decoding, whatever its encoding, line ends and padding. */
static void monolcd_test_random_texts(struct kunit *test)
{
	static const u32 chars[] = { 'a', ' ', '\n', '[', 0xe9, 0x10a, 0xd0a, 0x20ac, 0x10ffff };
	static const char *const line_ends[] = { "\n", "\r\n", "\r" };
	struct rnd_state rnd;
	unsigned int round, i;

	prandom_seed_state(&rnd, 2);
	for (round = 0; round < 2000; round++) {
		enum monolcd_encoding encoding = random_below(&rnd, MONOLCD_WINDOWS_1252);
		const char *end, *line_end = line_ends[random_below(&rnd, 3)];
		char wanted[64] = {}, text[64];
		size_t len = 0;
		u8 file[96];

		if (encoding != MONOLCD_UTF8 || round % 2)
			len = monolcd_test_save(file, 0xfeff, encoding);
		for (i = 0; i < 16; i++) {
			u32 c = chars[random_below(&rnd, i < 12 ? ARRAY_SIZE(chars) : 3)];

			if (i == 11)
				c = 'z';
			else if (i == 12 || (i > 12 && c == 'a'))
				c = '\n';
			if (i < 12)
				monolcd_utf8_put(c, wanted + strlen(wanted));
			if (c != '\n')
				len += monolcd_test_save(file + len, c, encoding);
			for (end = line_end; c == '\n' && *end; end++)
				len += monolcd_test_save(file + len, *end, encoding);
		}

		KUNIT_ASSERT_EQ(test, monolcd_decode(file, len, text, sizeof(text)),
				strlen(wanted));
		KUNIT_ASSERT_STREQ(test, text, wanted);
	}
}

static struct kunit_case monolcd_decode_tests[] = {
	KUNIT_CASE_PARAM(monolcd_test_decode, decode_gen_params),
	KUNIT_CASE(monolcd_test_nul),
	KUNIT_CASE_PARAM(monolcd_test_chars, char_gen_params),
	KUNIT_CASE(monolcd_test_kin),
	KUNIT_CASE(monolcd_test_spellings),
	KUNIT_CASE(monolcd_test_no_way_down_is_a_loop),
	KUNIT_CASE(monolcd_test_alphabets),
	KUNIT_CASE(monolcd_test_random_bytes),
	KUNIT_CASE(monolcd_test_random_texts),
	{ }
};

static struct kunit_suite monolcd_decode_suite = {
	.name = "monolcd_decode",
	.test_cases = monolcd_decode_tests,
};

kunit_test_suite(monolcd_decode_suite);
