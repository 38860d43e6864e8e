// SPDX-License-Identifier: GPL-2.0-only
/* The sizes of type, and how wide each character is in them */

#include <utf8proc.h>

#include "text/symbol.h"
#include "text/type.h"

#define CODE_POINTS	0x110000
/* Smaller type is used only where a row is lower than this. */
#define LEAST_HEIGHT	8

/* DejaVu Sans Mono's advance and row, in thousandths of its em */
#define DEJAVU_WIDTH	602
#define DEJAVU_HEIGHT	1164
#define DEJAVU_BASELINE	928

/* Bitmap fonts are the more legible ones, as far as they go. */
static const struct type bitmap_types[] = {
	{ FONT_TERMINUS_BOLD, 32, 16, 32, 26, false },
	{ FONT_TERMINUS_BOLD, 28, 14, 28, 22, false },
	{ FONT_TERMINUS_BOLD, 24, 12, 24, 19, false },
	{ FONT_TERMINUS_BOLD, 22, 11, 22, 17, false },
	{ FONT_TERMINUS_BOLD, 20, 10, 20, 16, false },
	{ FONT_TERMINUS_BOLD, 18, 10, 18, 15, false },
	{ FONT_TERMINUS,      16,  8, 16, 12, false },
	{ FONT_TERMINUS,      14,  8, 14, 12, false },
	{ FONT_TERMINUS,      12,  6, 12, 10, false },
	{ FONT_CLEAN_6X8,      8,  6, 10,  8, false },
	{ FONT_CLEAN_6X8,      8,  6,  9,  7, false },
	{ FONT_CLEAN_6X8,      8,  6,  8,  7, false },
	{ FONT_CLEAN_5X8,      8,  5,  8,  7, false },
	{ FONT_FIXED_5X7,      7,  5,  7,  6, false },
	{ FONT_FIXED_4X6,      6,  4,  7,  5, false },
	{ FONT_FIXED_4X6,      6,  4,  6,  5, false },
};

/* Return: whether there is any font at all. If not, the packages have been named. */
bool type_can_draw(void)
{
	static const enum font any[] = {
		FONT_TERMINUS, FONT_DEJAVU, FONT_UNIFONT, FONT_FIXED_5X8,
	};

	if (font_exists(FONT_USER))
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(any); i++) {
		if (font_exists(any[i]))
			return true;
	}
	for (size_t i = 0; i < ARRAY_SIZE(any); i++)
		font_report_missing(any[i]);

	return false;
}

/*
 * Return: the answer to a @question about @c, which is asked only once, as that takes
 * FreeType. Only the pages of @answers that are used take any memory.
 */
static bool remember(u8 answers[CODE_POINTS], bool (*question)(u32 c), u32 c)
{
	if (!answers[c])
		answers[c] = 1 + question(c);

	return answers[c] - 1;
}

static bool is_common(u32 c)
{
	return c < 0x80 || font_has(font_exists(FONT_TERMINUS) ? FONT_TERMINUS : FONT_DEJAVU, c);
}

static bool is_rare_letter(u32 c)
{
	utf8proc_category_t category = utf8proc_category(c);

	return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO &&
	       !is_common(c) && !font_has(FONT_USER, c) && font_has(unifont_for(c), c);
}

/* Return: whether @c is a letter of a script such as Chinese or Thai, which needs 16 dots. */
bool type_needs_unifont(u32 c)
{
	static u8 answers[CODE_POINTS];

	return c >= 0x80 && remember(answers, is_rare_letter, c);
}

/* Return: the largest size of DejaVu for such a cell. */
int type_dejavu_size(int width, int height)
{
	return MAX(MIN((width * 1000 + 500) / DEJAVU_WIDTH, height * 1000 / DEJAVU_HEIGHT), 1);
}

static struct type dejavu_type(enum font font, int size)
{
	return (struct type){ font, size, MAX((size * DEJAVU_WIDTH + 500) / 1000, 1),
			      DIV_ROUND_UP(size * DEJAVU_HEIGHT, 1000),
			      (size * DEJAVU_BASELINE + 500) / 1000, false };
}

static void add_type(struct types *types, struct type type)
{
	if (types->count < MAX_TYPES)
		types->list[types->count++] = type;
}

static void add_user_types(struct types *types, int height, int least, bool enlarge)
{
	do {
		int size = font_size_within(FONT_USER, height, enlarge);
		int row = font_height(FONT_USER, size);

		if (types->count && (row > height || row < least))
			break;
		add_type(types,
			 (struct type){ FONT_USER, size, MAX(row / 2, 1), row, row * 4 / 5, 0 });
		height = row - 1;
	} while (height >= least);
}

static void add_usual_types(struct types *types, int height)
{
	int largest = height * 1000 / DEJAVU_HEIGHT;

	for (int size = largest; size > 0; size--) {
		struct type type = dejavu_type(FONT_DEJAVU_BOLD, size);

		if (type.width <= bitmap_types[0].width)
			break;
		add_type(types, type);
	}
	for (size_t i = 0; i < ARRAY_SIZE(bitmap_types); i++) {
		if (bitmap_types[i].height <= height &&
		    (bitmap_types[i].height >= LEAST_HEIGHT || height < LEAST_HEIGHT))
			add_type(types, bitmap_types[i]);
	}
	if (!types->count)
		add_type(types, dejavu_type(FONT_DEJAVU, MAX(largest, 1)));
}

/* List the types up to this @height. */
void types_within(struct types *types, int height, int flags)
{
	bool unifont = flags & TYPES_UNIFONT;

	types->count = 0;
	if (font_exists(FONT_USER)) {
		add_user_types(types, height, unifont ? UNIFONT_SIZE : LEAST_HEIGHT,
			       flags & TYPES_ENLARGED);
		return;
	}

	for (int n = height / UNIFONT_SIZE; n && unifont; n--)
		add_type(types,
			 (struct type){ FONT_UNIFONT, 16 * n, 8 * n, 16 * n, 14 * n, false });
	if (!types->count)
		add_usual_types(types, height);
}

/* Unifont draws some symbols wider than a terminal counts them. */
static bool is_wide_in_unifont(u32 c)
{
	enum font unifont = unifont_for(c);

	return utf8proc_charwidth(c) == 2 ||
	       (font_has(unifont, c) && font_advance(unifont, UNIFONT_SIZE, c) > UNIFONT_SIZE / 2);
}

static bool is_wide(u32 c)
{
	return utf8proc_charwidth(c) == 2 ||
	       (!is_common(c) && !font_has(FONT_DEJAVU, c) && is_wide_in_unifont(c));
}

int type_advance(const struct type *type, u32 c)
{
	static u8 wide[CODE_POINTS], wide_in_unifont[CODE_POINTS];

	if (type->font == FONT_USER && font_has(FONT_USER, c))
		return font_advance(FONT_USER, type->size, c);
	if (c < 0x80)
		return type->width;
	if (type->large && is_symbol(c))
		return 2 * type->width;
	if (type->font == FONT_UNIFONT)
		return (1 + remember(wide_in_unifont, is_wide_in_unifont, c)) * type->width;

	return (1 + remember(wide, is_wide, c)) * type->width;
}
