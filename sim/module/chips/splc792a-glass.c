// SPDX-License-Identifier: GPL-2.0-only
/* From the SPLC792A's RAMs to the cells and icons that a viewer sees. */

#include <linux/bitfield.h>

#include "chips/splc792a.h"

/* A supply that drives the glass without the booster */
#define UNBOOSTED_MV	4500

/*
 * The spots are the cells, the icons and then the drive. A cell's code is
 * exclusive-ored with a space, so that a space and an undriven cell are alike.
 */
#define CELL_CODE	GENMASK_ULL(7, 0)
#define CELL_ROW_SHIFT(row) (8 + GLYPH_WIDTH * (row))
#define CELL_IS_GLYPH	BIT_ULL(CELL_ROW_SHIFT(GLYPH_ROWS))
#define DRIVE_MV	GENMASK(15, 0)
#define DRIVE_BIAS	GENMASK(18, 16)
#define DRIVE_DOUBLE	BIT(19)

bool splc792a_lit(const struct splc792a *lcd)
{
	return lcd->chip.powered && lcd->display && lcd->follower &&
	       (lcd->booster || lcd->chip.vdd_mv >= UNBOOSTED_MV) &&
	       !(lcd->two_lines && lcd->double_height);
}

/* The DDRAM cell shown at a place on the glass, or -1 if it is not driven. */
static int splc792a_shown_cell(const struct splc792a *lcd, unsigned int place)
{
	unsigned int row = place / lcd->columns, column = place % lcd->columns;

	if (!splc792a_lit(lcd) || row > lcd->two_lines)
		return -1;
	return row * LINE_CELLS + (column + lcd->shift) % splc792a_line_cells(lcd);
}

static u64 splc792a_cell_spot(const struct splc792a *lcd, unsigned int cell)
{
	bool written = lcd->written[TO_DDRAM][cell];
	u8 code = lcd->ddram[cell];
	u64 spot = code ^ ' ';
	unsigned int row;

	if (code < lcd->glyphs)
		spot |= CELL_IS_GLYPH;
	for (row = 0; spot & CELL_IS_GLYPH && row < GLYPH_ROWS; row++) {
		spot |= (u64)lcd->cgram[code * GLYPH_ROWS + row] << CELL_ROW_SHIFT(row);
		written &= lcd->written[TO_CGRAM][code * GLYPH_ROWS + row];
	}
	return written ? spot : spot | SIM_UNWRITTEN;
}

void splc792a_draw(struct splc792a *lcd)
{
	unsigned int i, cells = lcd->rows * lcd->columns;
	struct sim_glass *glass = &lcd->chip.glass;
	bool lit = splc792a_lit(lcd);
	u64 spot;

	for (i = 0; i < cells; i++) {
		int cell = splc792a_shown_cell(lcd, i);

		sim_glass_set(glass, i, cell < 0 ? 0 : splc792a_cell_spot(lcd, cell));
	}
	for (i = 0; i < ICONS; i++) {
		spot = lcd->icon_ram[i] | (lcd->written[TO_ICONS][i] ? 0 : SIM_UNWRITTEN);
		sim_glass_set(glass, cells + i, lit && lcd->icons ? spot : 0);
	}
	spot = FIELD_PREP(DRIVE_MV, splc792a_vlcd_mv(lcd)) | FIELD_PREP(DRIVE_BIAS, lcd->bias) |
	       FIELD_PREP(DRIVE_DOUBLE, lcd->double_height);
	sim_glass_set(glass, cells + ICONS, lit ? spot : 0);
}

void splc792a_show_cursor(struct splc792a *lcd, struct sim_json *json)
{
	int cell = lcd->target == TO_DDRAM ? splc792a_addressed_cell(lcd) : -1;
	unsigned int place, places = lcd->rows * lcd->columns;

	for (place = 0; place < places; place++)
		if (splc792a_shown_cell(lcd, place) == cell)
			break;
	if (cell < 0 || place == places || !(lcd->cursor || lcd->blink)) {
		sim_json_null(json, "cursor");
		return;
	}

	sim_json_open(json, "cursor", '{');
	sim_json_int(json, "row", place / lcd->columns);
	sim_json_int(json, "column", place % lcd->columns);
	sim_json_bool(json, "underline", lcd->cursor);
	sim_json_bool(json, "blink", lcd->blink);
	sim_json_close(json, '}');
}

static void splc792a_show_code(u64 spot, struct sim_json *json)
{
	sim_json_int(json, NULL, FIELD_GET(CELL_CODE, spot) ^ ' ');
}

static void splc792a_show_glyph(u64 spot, struct sim_json *json)
{
	unsigned int row;

	if (!(spot & CELL_IS_GLYPH)) {
		sim_json_null(json, NULL);
		return;
	}
	sim_json_open(json, NULL, '[');
	for (row = 0; row < GLYPH_ROWS; row++)
		sim_json_int(json, NULL, spot >> CELL_ROW_SHIFT(row) & ROW_MASK);
	sim_json_close(json, ']');
}

static void splc792a_show_grid(struct splc792a *lcd, const u64 *spots, struct sim_json *json,
			       const char *key, void (*show)(u64 spot, struct sim_json *json))
{
	unsigned int row, column;

	sim_json_open(json, key, '[');
	for (row = 0; row < lcd->rows; row++) {
		sim_json_open(json, NULL, '[');
		for (column = 0; column < lcd->columns; column++)
			show(*spots++, json);
		sim_json_close(json, ']');
	}
	sim_json_close(json, ']');
}

void splc792a_show_glass(struct sim_chip *chip, const u64 *spots, struct sim_json *json)
{
	struct splc792a *lcd = to_splc792a(chip);
	unsigned int i;

	splc792a_show_grid(lcd, spots, json, "cells", splc792a_show_code);
	splc792a_show_grid(lcd, spots, json, "glyphs", splc792a_show_glyph);
	spots += lcd->rows * lcd->columns;

	sim_json_open(json, "icons", '[');
	for (i = 0; i < ICONS; i++)
		sim_json_int(json, NULL, *spots++ & ROW_MASK);
	sim_json_close(json, ']');

	sim_json_bool(json, "lit", *spots);
	sim_json_int(json, "vlcd_mv", FIELD_GET(DRIVE_MV, *spots));
	sim_json_int(json, "bias", FIELD_GET(DRIVE_BIAS, *spots));
	sim_json_bool(json, "double_height", *spots & DRIVE_DOUBLE);
}
