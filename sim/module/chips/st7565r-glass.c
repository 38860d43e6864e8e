// SPDX-License-Identifier: GPL-2.0-only
/* From the ST7565R's RAM, through SEG and COM, to the dots that a viewer sees. */

#include <linux/bitfield.h>

#include "chips/st7565r.h"

/* After the dots comes one spot for the drive. */
#define DRIVE_MV	GENMASK(15, 0)
#define DRIVE_BIAS	GENMASK(19, 16)

static bool st7565r_lit(const struct st7565r *lcd)
{
	return st7565r_running(lcd) && lcd->display && lcd->power == ALL_SUPPLIES && !lcd->test;
}

/* The viewer's column that a RAM column drives; off the glass if not bonded. */
static unsigned int st7565r_x(const struct st7565r *lcd, unsigned int column)
{
	unsigned int x = (lcd->adc ? COLUMNS - 1 - column : column) - lcd->first_seg;

	return lcd->seg_right_to_left ? lcd->width - 1 - x : x;
}

/* Likewise the viewer's row for a RAM line. The duty counts the icon row. */
static unsigned int st7565r_y(const struct st7565r *lcd, unsigned int line)
{
	unsigned int scan = (line - lcd->start_line) % LINES;
	unsigned int coms = lcd->duty->duty - 1;
	unsigned int com, from_top;

	if (scan >= coms)
		return UINT_MAX;
	com = lcd->com_reverse ? coms - 1 - scan : scan;
	from_top = lcd->com_top_to_bottom ? com : coms - 1 - com;
	return (from_top + coms - lcd->com_rotation) % coms;
}

void st7565r_draw_byte(struct st7565r *lcd, unsigned int page, unsigned int column)
{
	unsigned int x = st7565r_x(lcd, column), address = page * COLUMNS + column;
	unsigned int bit, y;
	u64 unwritten = 0;
	u8 dots;

	if (x >= lcd->width || page >= LINES / 8)
		return;

	if (!st7565r_lit(lcd)) {
		dots = 0;
	} else if (lcd->all_on) {
		dots = 0xff;
	} else {
		dots = lcd->inverse ? ~lcd->ram[address] : lcd->ram[address];
		unwritten = lcd->written[address] ? 0 : SIM_UNWRITTEN;
	}

	for (bit = 0; bit < 8; bit++) {
		y = st7565r_y(lcd, 8 * page + bit);
		if (y < lcd->height)
			sim_glass_set(&lcd->chip.glass, y * lcd->width + x,
				      (dots >> bit & 1) | unwritten);
	}
}

/* Most commands only move the address, so redraw only when the view changes. */
void st7565r_draw(struct st7565r *lcd)
{
	u32 view = 0, drive = 0;
	unsigned int address;

	if (st7565r_lit(lcd)) {
		view = 1 | lcd->inverse << 1 | lcd->all_on << 2 | lcd->adc << 3 |
		       lcd->com_reverse << 4 | lcd->start_line << 5;
		drive = FIELD_PREP(DRIVE_MV, st7565r_v0_mv(lcd)) |
			FIELD_PREP(DRIVE_BIAS, lcd->duty->bias[lcd->bias]);
	}
	sim_glass_set(&lcd->chip.glass, lcd->width * lcd->height, drive);
	if (view == lcd->view)
		return;

	lcd->view = view;
	for (address = 0; address < sizeof(lcd->ram); address++)
		st7565r_draw_byte(lcd, address / COLUMNS, address % COLUMNS);
}

void st7565r_show_glass(struct sim_chip *chip, const u64 *spots, struct sim_json *json)
{
	struct st7565r *lcd = to_st7565r(chip);
	unsigned int x, y;

	sim_json_open(json, "dots", '[');
	for (y = 0; y < lcd->height; y++) {
		sim_json_open(json, NULL, '"');
		for (x = 0; x < lcd->width; x++)
			sim_json_char(json, *spots++ & 1 ? '#' : '.');
		sim_json_close(json, '"');
	}
	sim_json_close(json, ']');
	sim_json_bool(json, "lit", *spots);
	sim_json_int(json, "v0_mv", FIELD_GET(DRIVE_MV, *spots));
	sim_json_int(json, "bias", FIELD_GET(DRIVE_BIAS, *spots));
}
