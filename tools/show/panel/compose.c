// SPDX-License-Identifier: GPL-2.0-only
/* The whole screen of a pixel panel: a picture, text, or both side by side */

#include "text/layout.h"
#include "picture/picture.h"

#define PICTURE_GAP	2
/* Four characters of the smallest type */
#define LEAST_TEXT	20

/* A picture beside text gets half the width, or more if it needs that to stay crisp. */
static struct bitmap scale_beside_text(const struct picture *picture, int width, int height)
{
	for (int room = width / 2; room <= width - PICTURE_GAP - LEAST_TEXT; room++) {
		if (picture_is_crisp(picture, room, height))
			return picture_scale(picture, room, height);
	}

	return picture_scale(picture, MAX(width / 2, 1), height);
}

/* Return: the left edge of the room that remains. */
static int draw_picture(struct bitmap *screen, const struct picture *picture, bool alone)
{
	struct bitmap dots = alone ? picture_scale(picture, screen->width, screen->height) :
				     scale_beside_text(picture, screen->width, screen->height);
	int left = alone ? (screen->width - dots.width) / 2 : 0, right = left + dots.width;

	bitmap_draw(screen, &dots, left, (screen->height - dots.height) / 2);
	bitmap_free(&dots);

	return right + PICTURE_GAP;
}

/**
 * compose() - draw what a pixel panel shows
 * @screen: a blank bitmap of the panel's size
 * @picture: the picture, or NULL
 * @text: the lines, which go to its right
 * @style: the user's options
 * @page: the page to show, or NO_PAGES
 *
 * Return: how many pages the text has on this panel.
 */
int compose(struct bitmap *screen, const struct picture *picture, const struct text *text,
	    const struct style *style, int page)
{
	/* Too large for the stack */
	static struct layout layout;
	int left = picture ? draw_picture(screen, picture, !text->count) : 0;

	if (!text->count)
		return 1;

	layout_text(&layout, text, style, page, screen->width - left, screen->height);
	for (const struct layout_row *row = layout.rows; row < layout.rows + layout.count; row++) {
		int x = left + row->x;

		for (int i = 0; i < row->line.len; i++) {
			type_draw(&layout.type, &row->line.cells[i], screen, x, row->y);
			x += type_advance(&layout.type, row->line.cells[i].c);
		}
	}

	return layout.pages;
}
