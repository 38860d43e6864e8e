/* SPDX-License-Identifier: GPL-2.0-only */
/* The Sitronix ST7565R on four-wire SPI, after its data sheet, version 1.5. */
#ifndef SIM_ST7565R_H
#define SIM_ST7565R_H

#include "chips/chip.h"

#define COLUMNS		132
#define LINES		64
/* The last page is the icon row, which no glass here has. */
#define PAGES		9
#define ALL_SUPPLIES	7

enum st7565r_argument { ARG_NONE, ARG_VOLUME, ARG_INDICATOR, ARG_BOOSTER };

struct st7565r_timing {
	u32 vdd_mv;
	u32 max_hz;
	u32 reset_ns;	/* both the pulse and the recovery from it */
};

struct st7565r_duty {
	u32 duty;
	u8 bias[2];	/* after A2 and A3 */
};

struct st7565r {
	struct sim_chip chip;

	/* The module around the chip */
	const struct st7565r_timing *timing;
	const struct st7565r_duty *duty;
	u32 width, height, first_seg, com_rotation, wired_booster;
	bool seg_right_to_left, com_top_to_bottom;

	/* Registers */
	u8 display, inverse, all_on, adc, com_reverse, start_line;
	u8 bias, power, ratio, volume, booster;
	u8 page, column, indicator, indicator_mode, modify, test, pending;
	u8 saved_column;
	u8 ram[PAGES * COLUMNS];

	/* What the rules need to remember */
	bool written[PAGES * COLUMNS];
	bool was_reset, ratio_set, volume_set;
	bool column_full;	/* the counter has stopped at the last column */
	bool argument_owed;	/* by the host, under this chip select */
	bool supplying;
	s64 reset_edge_ns, a0_edge_ns, supplied_ns;

	/* The settings that the dots were last drawn under */
	u32 view;
	u64 resets;
};

#define to_st7565r(c) container_of(c, struct st7565r, chip)

/* The gain is 3 + ratio / 2, on a reference of 2.1 V. */
static inline unsigned int st7565r_v0_at(unsigned int ratio, unsigned int volume)
{
	return (30 + 5 * ratio) * 210 * (99 + volume) / 162;
}

static inline unsigned int st7565r_v0_mv(const struct st7565r *lcd)
{
	return st7565r_v0_at(lcd->ratio, lcd->volume);
}

static inline bool st7565r_running(const struct st7565r *lcd)
{
	return lcd->chip.powered && lcd->was_reset && sim_chip_level(&lcd->chip, SIM_PIN_RESET);
}

/* st7565r-commands.c */
void st7565r_hard_reset(struct st7565r *lcd);
void st7565r_argument(struct st7565r *lcd, u8 byte);
void st7565r_command(struct st7565r *lcd, u8 byte);
void st7565r_data(struct st7565r *lcd, u8 byte);

/* st7565r-glass.c */
void st7565r_draw_byte(struct st7565r *lcd, unsigned int page, unsigned int column);
void st7565r_draw(struct st7565r *lcd);
void st7565r_show_glass(struct sim_chip *chip, const u64 *spots, struct sim_json *json);

#endif
