// SPDX-License-Identifier: GPL-2.0-only
/*
 * fuzz SEED RUNS [PICTURE...]
 *
 * Feed monolcd show's parsers with random text and control sequences, and with
 * damaged copies of the pictures. It is built with ASan and UBSan, and also checks
 * what must hold for any input. A seed always gives the same inputs.
 */

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "panel/preview.h"
#include "picture/picture.h"
#include "text/terminal.h"

#define MAX_BYTES	65536

struct bytes {
	size_t len;
	u8 data[MAX_BYTES];
};

static const char *const pieces[] = {
	"\n", "\n", "\r", "\r\n", "\f", "\b", "\t", " ", "          ", "word ", "12:34", "21.5",
	"\033", "\033[", "\033[H", "\033[2J", "\033]0;", "\a", "\0337", "\0338", "\033M", "\033D",
	"\033E", "\033c", "\033[4h", "\033[4l", "\033[?25l", "\xff\xfe", "\xfe\xff",
	"\xef\xbb\xbf", "é", "\xe9", "\xe2\x82", "e\u0301", "\u0323\u0302", "夜", "봄",
	"\u1107\u1169\u11b7", "שלום", "لا ", "\u202e", "\u2067", "ที่", "℃",
	"█", "╭", "🔋", "\u200d", "\ue123", "½", "⛅", "✓", "เสื้อ",
	"\t", "\t", "[62%]", "\t[", "%]", "-", ".", "999999999999", "\033[7m", "\033[m",
	"\033[38;5;7;48:2:0m", "\033#3", "\033#4", "\033#6", "\033(0", "\033(B", "\016", "\033]P",
};

static const char *const numbers[] = { "0", "1", "255", "65536", "99999999999", "-1", "#", "\0" };

static unsigned long long state;

static u32 below(u32 limit)
{
	state = state * 6364136223846793005ULL + 1442695040888963407ULL;

	return (state >> 33) % limit;
}

static void insert(struct bytes *bytes, size_t at, const char *text)
{
	size_t len = strlen(text) ?: 1;

	if (bytes->len + len > MAX_BYTES)
		return;

	memmove(bytes->data + at + len, bytes->data + at, bytes->len - at);
	memcpy(bytes->data + at, text, len);
	bytes->len += len;
}

static void random_text(struct bytes *bytes)
{
	static const char finals[] = "@ABCDEFGHJKLMPSTX`abdefmrsu";

	bytes->len = 0;
	for (int count = below(200); count; count--) {
		char text[32] = { below(256) };
		u32 kind = below(10), limit = below(4) ? 6 : 2000;

		if (kind > 3)
			snprintf(text, sizeof(text), "%s", pieces[below(ARRAY_SIZE(pieces))]);
		else if (kind)
			snprintf(text, sizeof(text), "\033[%u;%u%c", below(limit), below(limit),
				 finals[below(sizeof(finals) - 1)]);
		for (int repeats = below(40) ? 1 : below(300); repeats; repeats--)
			insert(bytes, bytes->len, text);
	}
}

/* Time goes on from one input to the next, and lines scroll on. */
static struct view *next_view(int page)
{
	static struct view view;

	view_begin(&view, view.now + 1 + below(3000), !below(3));
	view.page = page;

	return &view;
}

static void random_style(struct style *style)
{
	*style = (struct style){ .align = below(4), .row_height = below(4) ? 0 : 5 + below(80),
				 .designed = below(2) };
	for (int count = below(2) * below(4); count; count--)
		style->big[below(6)] = true;
}

static void fuzz_shape(void)
{
	struct shape shape;
	char text[16] = "";

	for (int i = below(sizeof(text) - 1); i >= 0; i--)
		text[i] = "888888.:/x0149-"[below(15)];
	if (!preview_parse_shape(text, &shape))
		return;

	assert(shape.width ? shape.height : shape.rows.count && shape.rows.count <= MAX_ROWS);
	for (int i = 0; i < shape.rows.count; i++)
		assert(shape.rows.rows[i].width > 0 && shape.rows.rows[i].width <= MAX_ROW_WIDTH);
}

static void check_rows(const struct text *text, const struct style *style, int page)
{
	struct rows_shape shape = { .segments = below(2), .has_driver = below(2),
				    .step_ms = below(3) * 250, .count = 1 + below(MAX_ROWS) };
	struct row_text rows[MAX_ROWS];
	int width = 1 + below(40);
	FILE *nowhere;

	for (int i = 0; i < shape.count; i++) {
		shape.rows[i].width = shape.segments ? 1 + (int)below(40) : width;
		shape.rows[i].points[below(6)] = true;
	}
	rows_fit(text, style, &shape, next_view(page), rows);

	nowhere = fopen("/dev/null", "w");
	preview_print_rows(nowhere, &shape, rows);
	fclose(nowhere);

	/* The drivers must take each row as one line, of at most 255 characters or bytes. */
	for (int i = 0; i < shape.count; i++) {
		char decoded[MAX_ROW_BYTES + 1];
		const char *next = decoded;
		int len = strlen(rows[i].utf8), chars = 0;

		assert(monolcd_decode(rows[i].utf8, len, decoded, sizeof(decoded)) >= 0);
		while (monolcd_next_char(&next))
			chars++;
		assert(!*next && (shape.segments ? len : chars) <= 255);
	}
}

static void check_pixels(const struct content *content, int page)
{
	struct bitmap screen = below(2) ? bitmap_new(128, 64) :
					  bitmap_new(1 + below(132), 1 + below(132));
	struct view *view = next_view(page);
	struct scaled scaled = { 0 };

	compose(&screen, content, view, &scaled);
	assert(view->pages >= 1 && (!view->step_at || (view->step_at > view->now && !view->final)));
	bitmap_free(&scaled.dots);
	bitmap_free(&screen);
}

static void fuzz_text(void)
{
	static struct terminal term;
	static struct bytes bytes;
	struct style style;
	struct content content = { .text.join = below(2), .style = &style };
	int page = (int)below(3) - 1;
	struct input input = { 0 };

	random_text(&bytes);
	for (size_t at = 0, len; at < bytes.len; at += len) {
		len = 1 + below(bytes.len - at);
		input_feed(&input, &term, bytes.data + at, len);
		if (below(2))
			terminal_drawn(&term);
	}
	if (below(2))
		input_end(&input, &term);

	random_style(&style);
	terminal_text(&term, style.big, &content.text);
	check_rows(&content.text, &style, page);
	check_pixels(&content, page);
	fuzz_shape();
}

static void fuzz_picture(const struct bytes *original)
{
	static struct bytes bytes;
	struct picture picture = { 0 };
	static const struct line caption = { .len = 1, .cells = { { .c = 'x' } } };
	struct style style;
	struct content content = { { below(2), { &caption }, false }, &picture, &style };
	FILE *file;

	bytes = *original;
	for (int count = below(4); count; count--) {
		/* Most of the parsing is near the start. */
		size_t at = below(below(2) ? MIN(bytes.len, 64) : bytes.len);
		u32 kind = below(8);

		if (!kind)
			bytes.len = at + 1;
		else if (kind < 3)
			insert(&bytes, at, numbers[below(ARRAY_SIZE(numbers))]);
		else
			bytes.data[at] = kind < 6 ? below(256) : bytes.data[at] ^ 1U << below(8);
	}

	file = fmemopen(bytes.data, bytes.len, "rb");
	random_style(&style);
	if (!picture_read(&picture, file))
		check_pixels(&content, NO_PAGES);
	picture_free(&picture);
	fclose(file);
}

int main(int argc, char **argv)
{
	static struct bytes original;
	int runs;

	if (argc < 3)
		die("usage: fuzz SEED RUNS [PICTURE...]");

	state = atoi(argv[1]);
	runs = atoi(argv[2]);
	for (int run = 0; run < runs; run++)
		fuzz_text();

	for (int i = 3; i < argc; i++) {
		FILE *file = fopen(argv[i], "rb");

		if (!file)
			die("%s: %m", argv[i]);
		original.len = fread(original.data, 1, MAX_BYTES, file);
		fclose(file);
		for (int run = 0; run < runs; run++)
			fuzz_picture(&original);
	}
	printf("%d inputs\n", runs * (argc - 2));

	return 0;
}
