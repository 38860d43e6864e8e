// SPDX-License-Identifier: GPL-2.0-only
/* Choosing a font for each character, fitting its glyph to the cell, and drawing it */

#include <stdlib.h>
#include <utf8proc.h>

#include "text/symbol.h"
#include "text/type.h"

/* The accents of Latin, Greek and Cyrillic */
#define FIRST_ACCENT	0x300
#define LAST_ACCENT	0x36f

/* No more characters than this are reported missing, in case the input is not text. */
#define MAX_REPORTED	16
#define CACHE_BUCKETS	509
#define CACHE_BYTES	(512 * 1024)

/* Rendering costs far more than copying, and a stream repeats its characters. */
static struct cached {
	struct cached *next;
	struct type type;
	u32 c;
	struct glyph glyph;
} *cache[CACHE_BUCKETS];
static size_t cached_bytes;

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
	return render(FONT_DEJAVU, type_dejavu_size(type_advance(type, c), type->height), c, glyph);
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
	if (type->height <= 10 && is_symbol(c) && symbol_render_small(c, glyph))
		return true;

	/* Unifont is crisper at its own size, and DejaVu at any other. */
	if (type->height == UNIFONT_SIZE && font_has(unifont_for(c), c) &&
	    font_advance(unifont_for(c), UNIFONT_SIZE, c) <= type_advance(type, c))
		return render_unifont(type, c, glyph);

	return render_dejavu(type, c, glyph) || render_unifont(type, c, glyph) ||
	       render(FONT_TERMINUS, 12, c, glyph) || render(FONT_FIXED_5X8, 8, c, glyph);
}

/* Make a symbol a little taller than the digits, as a round shape looks smaller than it is. */
static bool render_large_symbol(const struct type *type, u32 c, struct glyph *glyph)
{
	int width = type_advance(type, c), middle, height;
	struct glyph digit;

	if (!render(type->font, type->size, '0', &digit))
		return false;

	height = bitmap_ink(&digit.ink).height;
	middle = 2 * (digit.top + bitmap_ink(&digit.ink).y) + height;
	bitmap_free(&digit.ink);

	*glyph = (struct glyph){ .width = width, .height = type->height };
	if (!symbol_render_large(c, width - type->width / 4, height * 9 / 8, &glyph->ink))
		return false;

	glyph->left = (width - glyph->ink.width) / 2;
	glyph->top = (middle - glyph->ink.height) / 2;

	return true;
}

/* The result's box is the cell, except that a mark with no advance keeps a width of 0. */
static void render_in_cell(const struct type *type, u32 c, struct glyph *glyph)
{
	font_report_missing(type->font);
	if (is_graphic(c) && render_graphic(type, c, glyph))
		return;
	if (type->large && is_symbol(c) && !font_has(FONT_USER, c) &&
	    render_large_symbol(type, c, glyph))
		return;

	if (!render(type->font, type->size, c, glyph) && !render_in_other_font(type, c, glyph)) {
		render_box(type, c, glyph);
		return;
	}

	if (type->font == FONT_FIXED_4X6 && glyph->height > type->height && glyph->width)
		resize_box(glyph, MIN(glyph->width, type_advance(type, c)), type->height);

	/* Keep to the baseline as far as the cell has room for that. */
	glyph->top += MAX(MIN(type->baseline - glyph->baseline, type->height - glyph->height), 0);
	if (glyph->width) {
		glyph->left += (type_advance(type, c) - glyph->width) / 2;
		glyph->width = type_advance(type, c);
	}
}

static void empty_cache(void)
{
	for (struct cached **bucket = cache; bucket < cache + CACHE_BUCKETS; bucket++) {
		while (*bucket) {
			struct cached *entry = *bucket;

			*bucket = entry->next;
			bitmap_free(&entry->glyph.ink);
			free(entry);
		}
	}
	cached_bytes = 0;
}

static bool is_same_type(const struct type *a, const struct type *b)
{
	return a->font == b->font && a->size == b->size && a->height == b->height &&
	       a->large == b->large;
}

/* Return: a glyph that lasts until the next call. */
static const struct glyph *get_glyph(const struct type *type, u32 c)
{
	struct cached **bucket = &cache[(c + 101 * type->height) % CACHE_BUCKETS], *entry;

	for (entry = *bucket; entry; entry = entry->next) {
		if (entry->c == c && is_same_type(&entry->type, type))
			return &entry->glyph;
	}

	if (cached_bytes > CACHE_BYTES)
		empty_cache();

	entry = allocate(1, sizeof(*entry));
	*entry = (struct cached){ .next = *bucket, .type = *type, .c = c };
	render_in_cell(type, c, &entry->glyph);
	cached_bytes += sizeof(*entry) + entry->glyph.ink.width * entry->glyph.ink.height;
	*bucket = entry;

	return &entry->glyph;
}

/* Return: the rows of its cell that a character's ink takes. */
struct area type_ink(const struct type *type, u32 c)
{
	const struct glyph *glyph = get_glyph(type, c);
	struct area ink = bitmap_ink(&glyph->ink);

	ink.y += glyph->top;

	return ink;
}

/* Joiners, direction marks and variation selectors are not drawn, nor are skin tones. */
static bool is_visible_mark(u32 c)
{
	const utf8proc_property_t *property = utf8proc_get_property(c);

	return !property->ignorable && (property->category == UTF8PROC_CATEGORY_MN ||
					property->category == UTF8PROC_CATEGORY_ME);
}

/* Draw a character and its marks. */
static void draw_cell(const struct type *type, const struct cell *cell, struct bitmap *to, int x,
		      int y)
{
	const struct glyph *glyph = get_glyph(type, cell->c);
	int width = glyph->width, ink_top = type->height;
	struct area ink;

	bitmap_draw(to, &glyph->ink, x + glyph->left, y + glyph->top);
	if (!cell->marks[0])
		return;

	ink = bitmap_ink(&glyph->ink);
	if (ink.height)
		ink_top = glyph->top + ink.y;

	for (int i = 0; i < CELL_MARKS && cell->marks[i]; i++) {
		u32 mark = cell->marks[i];
		int top;

		if (!is_visible_mark(mark))
			continue;

		glyph = get_glyph(type, mark);
		top = glyph->top;
		ink = bitmap_ink(&glyph->ink);
		/* An accent is designed for a small letter. Lift it above a tall one. */
		if (mark >= FIRST_ACCENT && mark <= LAST_ACCENT && ink.height &&
		    top + ink.y + ink.height <= type->height / 2) {
			top = MAX(MIN(top, ink_top - ink.y - ink.height - 1), -ink.y);
			ink_top = top + ink.y;
		}
		bitmap_draw(to, &glyph->ink, x + mark_left(glyph, width), y + top);
	}
}

/* Draw the cells from left to right. The first one's top left corner is at @x, @y. */
void type_draw(const struct type *type, const struct line *line, struct bitmap *to, int x, int y)
{
	for (int i = 0; i < line->len; i++) {
		draw_cell(type, &line->cells[i], to, x, y);
		x += type_advance(type, line->cells[i].c);
	}
}

/* Invert the cells that are in reverse video, once the line has been drawn in this @row. */
void type_reverse(const struct type *type, const struct line *line, struct bitmap *to,
		  struct area row)
{
	int end = line->len;

	while (end && !line->cells[end - 1].reverse)
		end--;
	for (int i = 0; i < end; i++, row.x += row.width) {
		row.width = type_advance(type, line->cells[i].c);
		if (line->cells[i].reverse)
			bitmap_invert(to, row);
	}
}
