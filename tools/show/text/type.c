// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a font for each character, and fitting its glyph to the cell */

#include <string.h>
#include <utf8proc.h>

#include "text/type.h"

/* Box-drawing and block characters */
#define FIRST_GRAPHIC	0x2500
#define LAST_GRAPHIC	0x259f
/* The accents of Latin, Greek and Cyrillic */
#define FIRST_ACCENT	0x300
#define LAST_ACCENT	0x36f
#define FIRST_UPPER	0x10000

/* DejaVu Sans Mono's advance and row, in thousandths of its em */
#define DEJAVU_WIDTH	602
#define DEJAVU_HEIGHT	1164
#define DEJAVU_BASELINE	928

/* No more characters than this are reported missing, in case the input is not text. */
#define MAX_REPORTED	16
#define CACHE_SIZE	509

/* Bitmap fonts are the more legible ones, as far as they go. */
static const struct type bitmap_types[] = {
	{ FONT_TERMINUS_BOLD, 32, 16, 32, 26 },
	{ FONT_TERMINUS_BOLD, 28, 14, 28, 22 },
	{ FONT_TERMINUS_BOLD, 24, 12, 24, 19 },
	{ FONT_TERMINUS_BOLD, 22, 11, 22, 17 },
	{ FONT_TERMINUS_BOLD, 20, 10, 20, 16 },
	{ FONT_TERMINUS_BOLD, 18, 10, 18, 15 },
	{ FONT_TERMINUS,      16,  8, 16, 12 },
	{ FONT_TERMINUS,      14,  8, 14, 12 },
	{ FONT_TERMINUS,      12,  6, 12, 10 },
	{ FONT_CLEAN_6X8,      8,  6, 10,  8 },
	{ FONT_CLEAN_6X8,      8,  6,  9,  7 },
	{ FONT_CLEAN_6X8,      8,  6,  8,  7 },
	{ FONT_CLEAN_5X8,      8,  5,  8,  7 },
};

/* Rendering costs far more than copying, and a stream repeats its characters. */
static struct cached {
	struct type type;
	u32 c;
	struct glyph glyph;
} cache[CACHE_SIZE];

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

static enum font unifont_for(u32 c)
{
	return c < FIRST_UPPER ? FONT_UNIFONT : FONT_UNIFONT_UPPER;
}

static bool is_common(u32 c)
{
	return c < 0x80 || font_has(font_exists(FONT_TERMINUS) ? FONT_TERMINUS : FONT_DEJAVU, c);
}

/* Return: whether @c is a letter of a script such as Chinese or Thai, which needs 16 dots. */
bool type_needs_unifont(u32 c)
{
	utf8proc_category_t category;

	if (c < 0x80)
		return false;

	category = utf8proc_category(c);

	return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO &&
	       !is_common(c) && !font_has(FONT_USER, c) && font_has(unifont_for(c), c);
}

static struct type dejavu_type(enum font font, int size)
{
	return (struct type){ font, size, MAX((size * DEJAVU_WIDTH + 500) / 1000, 1),
			      DIV_ROUND_UP(size * DEJAVU_HEIGHT, 1000),
			      (size * DEJAVU_BASELINE + 500) / 1000 };
}

static void add_type(struct types *types, struct type type)
{
	if (types->count < MAX_TYPES)
		types->list[types->count++] = type;
}

static void add_user_types(struct types *types, int height, int least)
{
	do {
		int size = font_size_within(FONT_USER, height);
		int row = font_height(FONT_USER, size);

		if (types->count && (row > height || row < least))
			break;
		add_type(types,
			 (struct type){ FONT_USER, size, MAX(row / 2, 1), row, row * 4 / 5 });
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
		if (bitmap_types[i].height <= height)
			add_type(types, bitmap_types[i]);
	}
	if (!types->count)
		add_type(types, dejavu_type(FONT_DEJAVU, MAX(largest, 1)));
}

/* List the types up to this @height. With @unifont, only those in which it is crisp. */
void types_within(struct types *types, int height, bool unifont)
{
	int smallest = bitmap_types[ARRAY_SIZE(bitmap_types) - 1].height;

	types->count = 0;
	if (font_exists(FONT_USER)) {
		add_user_types(types, height, unifont ? UNIFONT_SIZE : smallest);
		return;
	}

	for (int n = height / UNIFONT_SIZE; n && unifont; n--)
		add_type(types, (struct type){ FONT_UNIFONT, 16 * n, 8 * n, 16 * n, 14 * n });
	if (!types->count)
		add_usual_types(types, height);
}

/* Return: 1 or 2. Unifont draws some symbols wider than a terminal counts them. */
static int columns(const struct type *type, u32 c)
{
	enum font unifont = unifont_for(c);

	if (c < 0x80)
		return 1;
	if (utf8proc_charwidth(c) == 2)
		return 2;
	if (type->font != FONT_UNIFONT && (is_common(c) || font_has(FONT_DEJAVU, c)))
		return 1;

	return font_has(unifont, c) && font_advance(unifont, UNIFONT_SIZE, c) > UNIFONT_SIZE / 2 ?
	       2 : 1;
}

int type_advance(const struct type *type, u32 c)
{
	if (type->font == FONT_USER && font_has(FONT_USER, c))
		return font_advance(FONT_USER, type->size, c);

	return columns(type, c) * type->width;
}

static bool render(enum font font, int size, u32 c, struct glyph *glyph)
{
	return font_has(font, c) && font_render(font, size, c, glyph);
}

/* Stretch or squeeze the glyph's whole box to this size. */
static void resize_box(struct glyph *glyph, int width, int height)
{
	struct bitmap box = bitmap_new(glyph->width, glyph->height);

	bitmap_draw(&box, &glyph->ink, glyph->left, glyph->top);
	bitmap_free(&glyph->ink);
	bitmap_resize(&box, width, height);
	*glyph = (struct glyph){ .ink = box, .width = width, .height = height,
				 .baseline = glyph->baseline * height / glyph->height };
}

/* Lines and blocks fill the cell exactly, so that they meet their neighbours. */
static bool render_graphic(const struct type *type, u32 c, struct glyph *glyph)
{
	bool is_bitmap = type->font < FONT_DEJAVU;

	if (!(is_bitmap && render(type->font, type->size, c, glyph)) &&
	    !(type->height < UNIFONT_SIZE && render(FONT_FIXED_5X8, 8, c, glyph)) &&
	    !render(FONT_TERMINUS, 16, c, glyph) &&
	    !render(FONT_UNIFONT, UNIFONT_SIZE, c, glyph) &&
	    !render(FONT_DEJAVU, 20, c, glyph))
		return false;

	resize_box(glyph, type_advance(type, c), type->height);

	return true;
}

/*
 * Return: where a mark's ink starts in a cell of this @width. A mark with no advance
 * reaches back from the cell's end, which in Hebrew and Arabic is its left edge.
 */
static int mark_left(const struct glyph *mark, int width)
{
	if (mark->width)
		return mark->left + (width - mark->width) / 2;

	return mark->left < 0 ? mark->left + width : mark->left;
}

static bool render_dejavu(const struct type *type, u32 c, struct glyph *glyph)
{
	int width = type_advance(type, c);
	int size = MIN((width * 1000 + 500) / DEJAVU_WIDTH, type->height * 1000 / DEJAVU_HEIGHT);

	return render(FONT_DEJAVU, MAX(size, 1), c, glyph);
}

/* At a whole multiple of its size where the cell has room for that, and otherwise squeezed */
static bool render_unifont(const struct type *type, u32 c, struct glyph *glyph)
{
	enum font font = unifont_for(c);
	int width = type_advance(type, c), natural, scale;

	font_report_missing(font);
	if (!font_has(font, c))
		return false;

	natural = font_advance(font, UNIFONT_SIZE, c);
	scale = MIN(type->height / UNIFONT_SIZE, natural ? width / natural : width);
	if (!font_render(font, UNIFONT_SIZE * MAX(scale, 1), c, glyph))
		return false;

	if (!scale) {
		if (!natural) {
			glyph->left = mark_left(glyph, UNIFONT_SIZE / 2);
			glyph->width = UNIFONT_SIZE / 2;
		}
		resize_box(glyph, MIN(width, glyph->width), MIN(type->height, UNIFONT_SIZE));
	}

	return true;
}

static void report_missing(u32 c)
{
	static u32 reported[MAX_REPORTED];
	static int count;
	char utf8[MONOLCD_UTF8_MAX + 1] = "";

	for (int i = 0; i < count; i++) {
		if (reported[i] == c)
			return;
	}
	if (count == MAX_REPORTED)
		return;

	reported[count++] = c;
	monolcd_utf8_put(c, utf8);
	say("no font has the character U+%04X (%s), so it shows as a box", c, utf8);
}

static void render_box(const struct type *type, u32 c, struct glyph *glyph)
{
	int width = MAX(type_advance(type, c) - 1, 1), height = MAX(type->baseline - 1, 1);

	*glyph = (struct glyph){ .ink = bitmap_new(width, height), .top = type->baseline - height,
				 .width = type_advance(type, c), .height = type->height };
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++)
			*bitmap_dot(&glyph->ink, x, y) = !x || !y || x == width - 1 ||
							 y == height - 1;
	}
	report_missing(c);
}

static bool render_in_other_font(const struct type *type, u32 c, struct glyph *glyph)
{
	if (type->height < 10 && render(FONT_FIXED_5X8, 8, c, glyph))
		return true;
	if (type->height >= 10 && type->height < UNIFONT_SIZE &&
	    render(FONT_FIXED_6X10, 10, c, glyph))
		return true;

	/* Unifont is crisper at its own size, and DejaVu at any other. */
	if (type->height == UNIFONT_SIZE && font_has(unifont_for(c), c) &&
	    font_advance(unifont_for(c), UNIFONT_SIZE, c) <= type_advance(type, c))
		return render_unifont(type, c, glyph);

	return render_dejavu(type, c, glyph) || render_unifont(type, c, glyph) ||
	       render(FONT_TERMINUS, 12, c, glyph) || render(FONT_FIXED_5X8, 8, c, glyph);
}

/* The result's box is the cell, except that a mark with no advance keeps a width of 0. */
static void render_in_cell(const struct type *type, u32 c, struct glyph *glyph)
{
	font_report_missing(type->font);
	if (c >= FIRST_GRAPHIC && c <= LAST_GRAPHIC && render_graphic(type, c, glyph))
		return;

	if (!render(type->font, type->size, c, glyph) && !render_in_other_font(type, c, glyph)) {
		render_box(type, c, glyph);
		return;
	}

	/* Keep to the baseline as far as the cell has room for that. */
	glyph->top += MAX(MIN(type->baseline - glyph->baseline, type->height - glyph->height), 0);
	if (glyph->width) {
		glyph->left += (type_advance(type, c) - glyph->width) / 2;
		glyph->width = type_advance(type, c);
	}
}

/* Return: a glyph that lasts until the next call. */
static const struct glyph *get_glyph(const struct type *type, u32 c)
{
	struct cached *entry = &cache[(c + 101 * type->height + 53 * type->width) % CACHE_SIZE];

	if (entry->c != c || memcmp(&entry->type, type, sizeof(*type))) {
		bitmap_free(&entry->glyph.ink);
		entry->type = *type;
		entry->c = c;
		render_in_cell(type, c, &entry->glyph);
	}

	return &entry->glyph;
}

/* Joiners, direction marks and variation selectors are not drawn, nor are skin tones. */
static bool is_visible_mark(u32 c)
{
	const utf8proc_property_t *property = utf8proc_get_property(c);

	return !property->ignorable && (property->category == UTF8PROC_CATEGORY_MN ||
					property->category == UTF8PROC_CATEGORY_ME);
}

/* Draw a character and its marks in the cell whose top left corner is at @x, @y. */
void type_draw(const struct type *type, const struct cell *cell, struct bitmap *to, int x, int y)
{
	const struct glyph *glyph = get_glyph(type, cell->c);
	int width = glyph->width, ink_top = type->height, first, last;

	bitmap_draw(to, &glyph->ink, x + glyph->left, y + glyph->top);
	if (cell->marks[0] && bitmap_ink_rows(&glyph->ink, &first, &last))
		ink_top = glyph->top + first;

	for (int i = 0; i < CELL_MARKS && cell->marks[i]; i++) {
		u32 mark = cell->marks[i];
		int top;

		if (!is_visible_mark(mark))
			continue;

		glyph = get_glyph(type, mark);
		top = glyph->top;
		/* An accent is designed for a small letter. Lift it above a tall one. */
		if (mark >= FIRST_ACCENT && mark <= LAST_ACCENT &&
		    bitmap_ink_rows(&glyph->ink, &first, &last) && top + last < type->height / 2) {
			top = MAX(MIN(top, ink_top - last - 2), -first);
			ink_top = top + first;
		}
		bitmap_draw(to, &glyph->ink, x + mark_left(glyph, width), y + top);
	}
}
