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

static u16 splc792a_cell(const struct splc792a_screen *screen, unsigned int x, unsigned int y)
{
	return screen->cells[y][(x + screen->shift) % SPLC792A_LINE_LEN];
}

static void splc792a_render_glyphs(struct splc792a_image *image, struct splc792a_slots *slots,
				   const struct splc792a_screen *screen,
				   const struct splc792a_variant *variant)
{
	u16 needed[SPLC792A_LINES * SPLC792A_LINE_LEN];
	unsigned int x, y, slot, count = 0;
	u8 reserved = screen->defined;

	for (y = 0; y < splc792a_lines(image->layout); y++) {
		for (x = 0; x < screen->columns; x++) {
			u16 cell = splc792a_cell(screen, x, y);
			int code = splc792a_rom_code(variant, cell);
			u16 drawing = code < 0 ? splc792a_font_drawing(cell) : 0;

			/* A slot that is printed before it is defined is the user's too. */
			if (code >= 0 && code < SPLC792A_SLOTS)
				reserved |= BIT(code);
			if (drawing)
				needed[count++] = drawing;
		}
	}

	splc792a_slots_assign(slots, reserved, needed, count);

	memcpy(image->cgram, screen->glyphs, sizeof(image->cgram));
	for (slot = 0; slot < SPLC792A_SLOTS; slot++) {
		if (slots->drawing[slot])
			splc792a_font_draw(slots->drawing[slot], image->cgram[slot]);
	}
}

static u8 splc792a_render_cell(u16 cell, const struct splc792a_slots *slots,
			       const struct splc792a_variant *variant)
{
	int code = splc792a_rom_code(variant, cell);

	if (code < 0)
		code = splc792a_slots_find(slots, splc792a_font_drawing(cell));

	return code < 0 ? splc792a_font_nearest(cell) : code;
}

static void splc792a_render_cursor(struct splc792a_image *image,
				   const struct splc792a_screen *screen)
{
	/* In a full row the cursor rests on the last cell. */
	unsigned int x = min_t(unsigned int, screen->x, screen->columns - 1);

	x = (x + SPLC792A_LINE_LEN - screen->shift) % SPLC792A_LINE_LEN;
	image->cursor = splc792a_ddram_address(x, screen->y);

	image->show = screen->display ? SPLC792A_SHOW_TEXT : 0;
	if (screen->y < splc792a_lines(image->layout))
		image->show |= (screen->cursor ? SPLC792A_SHOW_CURSOR : 0) |
			       (screen->blink ? SPLC792A_SHOW_BLINK : 0);
}

void splc792a_render(struct splc792a_image *image, struct splc792a_slots *slots,
		     const struct splc792a_screen *screen,
		     const struct splc792a_variant *variant)
{
	unsigned int x, y;

	if (screen->double_height)
		image->layout = SPLC792A_DOUBLE_HEIGHT;
	else if (screen->one_line || screen->rows == 1)
		image->layout = SPLC792A_ONE_LINE;
	else
		image->layout = SPLC792A_TWO_LINES;

	splc792a_render_glyphs(image, slots, screen, variant);
	splc792a_render_cursor(image, screen);
	image->backlight = screen->backlight;

	memset(image->ddram, ' ', sizeof(image->ddram));
	for (y = 0; y < splc792a_lines(image->layout); y++) {
		for (x = 0; x < screen->columns; x++)
			image->ddram[y][x] = splc792a_render_cell(splc792a_cell(screen, x, y),
								  slots, variant);
	}
}
