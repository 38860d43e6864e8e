// SPDX-License-Identifier: GPL-2.0-only
/* The whole screen of a pixel panel: a picture, text, or both */

#include "panel/compose.h"
#include "picture/picture.h"
#include "text/bands.h"
#include "text/layout.h"

#define PICTURE_GAP	2
/* Four characters of the smallest type, and one row of it */
#define LEAST_WIDTH	20
#define LEAST_HEIGHT	8
/* The most that a line below a picture is given when the picture has to shrink */
#define CAPTION_HEIGHT	12

/* Where a picture goes, and the size that it must fit in */
struct place {
	int width, height;
	bool above;		/* the text; otherwise it is on the left */
};

/* A picture beside text gets half the width, or more if it needs that to stay crisp. */
static struct place place_beside(const struct picture *picture, int width, int height)
{
	for (int room = width / 2; room <= width - PICTURE_GAP - LEAST_WIDTH; room++) {
		if (picture_is_crisp(picture, room, height))
			return (struct place){ room, height, false };
	}

	return (struct place){ MAX(width / 2, 1), height, false };
}

/* With --layout, a picture keeps its own size if it can. */
static struct place place_in_design(const struct picture *picture, int lines, int width, int height)
{
	bool sideways = is_sideways(picture);
	struct place own = { sideways ? picture->height : picture->width,
			     sideways ? picture->width : picture->height, false };
	int beside = width - own.width - PICTURE_GAP, below = height - own.height - PICTURE_GAP;
	bool fits = own.width <= width && own.height <= height;

	if (!lines)
		return fits ? own : (struct place){ width, height, false };

	if (fits && (beside >= LEAST_WIDTH || below >= LEAST_HEIGHT)) {
		own.above = beside < LEAST_WIDTH ||
			    (below >= LEAST_HEIGHT && below * width > beside * height);
		return own;
	}
	if (own.width * height <= own.height * width)
		return place_beside(picture, width, height);

	below = MIN(lines * CAPTION_HEIGHT, height / 2);

	return (struct place){ width, MAX(height - PICTURE_GAP - below, 1), true };
}

static struct place place_picture(const struct content *content, int width, int height)
{
	if (content->style->designed)
		return place_in_design(content->picture, content->text.count, width, height);
	if (content->text.count)
		return place_beside(content->picture, width, height);

	return (struct place){ width, height, false };
}

static const struct bitmap *scale(const struct picture *picture, struct place place,
				  struct scaled *scaled)
{
	if (scaled->width != place.width || scaled->height != place.height) {
		bitmap_free(&scaled->dots);
		*scaled = (struct scaled){ place.width, place.height,
					   picture_scale(picture, place.width, place.height) };
	}

	return &scaled->dots;
}

static void draw_plain(struct bitmap *screen, const struct content *content, struct view *view,
		       int left)
{
	/* Too large for the stack */
	static struct layout layout;

	layout_text(&layout, &content->text, content->style, view->page, screen->width - left,
		    screen->height);
	view->pages = layout.pages;
	for (const struct layout_row *row = layout.rows; row < layout.rows + layout.count; row++) {
		struct area area = { .x = left + row->x, .height = layout.pitch,
				     .y = row->y - (layout.pitch - layout.type.height + 1) / 2 };

		type_draw(&layout.type, &row->line, screen, area.x, row->y);
		type_reverse(&layout.type, &row->line, screen, area);
	}
}

/* Return: the room that is left above the text. */
static int draw_designed(struct bitmap *screen, const struct content *content, struct view *view,
			 struct area area)
{
	static struct bands bands;

	bands_plan(&bands, &content->text, content->style, view, area);
	bands_paint(&bands, content->style, view, screen);

	return MAX(area.height - bands.height, 0) / 2;
}

/**
 * compose() - draw what a pixel panel shows
 * @screen: a blank bitmap of the panel's size
 * @content: the picture and the text
 * @view: the page and the time
 * @scaled: kept for this panel and this picture from one call to the next; zeros at first
 */
void compose(struct bitmap *screen, const struct content *content, struct view *view,
	     struct scaled *scaled)
{
	struct area area = { 0, 0, screen->width, screen->height };
	const struct bitmap *dots = NULL;
	struct place place = { 0 };
	int top = 0;

	if (content->picture) {
		place = place_picture(content, screen->width, screen->height);
		dots = scale(content->picture, place, scaled);
		if (place.above)
			area.y = MIN(dots->height + PICTURE_GAP, screen->height - 1);
		else
			area.x = dots->width + PICTURE_GAP;
		area.width = MAX(area.width - area.x, 1);
		area.height -= area.y;
	}

	if (content->text.count && design_applies(&content->text, content->style))
		top = draw_designed(screen, content, view, area);
	else if (content->text.count)
		draw_plain(screen, content, view, area.x);

	if (place.above)
		bitmap_draw(screen, dots, (screen->width - dots->width) / 2, top);
	else if (dots)
		bitmap_draw(screen, dots,
			    content->text.count ? 0 : (screen->width - dots->width) / 2,
			    (screen->height - dots->height) / 2);
}
