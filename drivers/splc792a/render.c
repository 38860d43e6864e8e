// SPDX-License-Identifier: GPL-2.0-only
/*
 * From characters to ROM codes and CGRAM.
 *
 * The display shift is applied here. The chip's own can only be stepped or
 * undone, so it could not be resent without moving the text.
 */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "font.h"
#include "render.h"

/* A row that scrolls takes only the slots that are left over, so that the other stays still. */
static u8 splc792a_rank(struct splc792a_look look, enum splc792a_source source)
{
	return look.loss + (source == SPLC792A_SCROLLING ? 0 : SPLC792A_LOSES_ALL + 1);
}

static void splc792a_render_text(struct splc792a_image *image, struct splc792a_slots *slots,
				 const struct splc792a_screen *screen)
{
	struct splc792a_claim claims[SPLC792A_LINES * SPLC792A_LINE_LEN];
	u16 cells[SPLC792A_LINE_LEN];
	unsigned int x, y, count = 0;
	u8 reserved = 0;
	int slot;

	memset(image->ddram, ' ', sizeof(image->ddram));
	for (y = 0; y < splc792a_lines(image->layout); y++) {
		splc792a_screen_get_row(screen, y, cells);
		for (x = 0; x < screen->columns; x++) {
			struct splc792a_look look = splc792a_look(screen->rom, cells[x]);

			image->ddram[y][x] = look.code;
			if (look.code < SPLC792A_SLOTS)
				reserved |= BIT(look.code);
			if (look.drawing)
				claims[count++] = (struct splc792a_claim){
					look.drawing, splc792a_rank(look, screen->source[y]), x, y,
				};
		}
	}

	splc792a_slots_assign(slots, reserved, screen->defined, claims, count);
	while (count--) {
		slot = splc792a_slots_find(slots, claims[count].drawing);
		if (slot >= 0)
			image->ddram[claims[count].y][claims[count].x] = slot;
	}

	memcpy(image->cgram, screen->glyphs, sizeof(image->cgram));
	for (slot = 0; slot < SPLC792A_SLOTS; slot++) {
		if (slots->drawing[slot])
			splc792a_font_draw(slots->drawing[slot], image->cgram[slot]);
	}
}

static void splc792a_render_cursor(struct splc792a_image *image,
				   const struct splc792a_screen *screen)
{
	/* In a full row the cursor rests on the last cell. */
	unsigned int x = min_t(unsigned int, screen->x, screen->columns - 1);

	x = (x + SPLC792A_LINE_LEN - screen->shift) % SPLC792A_LINE_LEN;
	image->cursor = splc792a_ddram_address(x, screen->y);

	image->show = screen->modes.display ? SPLC792A_SHOW_TEXT : 0;
	if (screen->y < splc792a_lines(image->layout))
		image->show |= (screen->modes.cursor ? SPLC792A_SHOW_CURSOR : 0) |
			       (screen->modes.blink ? SPLC792A_SHOW_BLINK : 0);
}

void splc792a_render(struct splc792a_image *image, struct splc792a_slots *slots,
		     const struct splc792a_screen *screen)
{
	if (screen->modes.double_height)
		image->layout = SPLC792A_DOUBLE_HEIGHT;
	else if (screen->modes.one_line || screen->rows == 1)
		image->layout = SPLC792A_ONE_LINE;
	else
		image->layout = SPLC792A_TWO_LINES;

	splc792a_render_text(image, slots, screen);
	splc792a_render_cursor(image, screen);
	image->backlight = screen->backlight;
}
