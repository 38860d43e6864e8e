/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The Sunplus SPLC792A and Sitronix ST7032 on I2C. The SPLC792A has no public
 * data sheet, so what the FM1602LF's leaves out is from the ST7032's, V1.4.
 */
#ifndef SIM_SPLC792A_H
#define SIM_SPLC792A_H

#include "chips/chip.h"

#define LINE_CELLS	40
#define DDRAM_CELLS	(2 * LINE_CELLS)
#define SECOND_LINE	0x40
#define GLYPHS		8
#define GLYPH_ROWS	8
#define GLYPH_WIDTH	5
#define ROW_MASK	0x1f
#define ICONS		16

/* Execution times with the oscillator at 380 kHz */
#define EXECUTE_NS	26300
#define CLEAR_NS	1080000

#define HAS_OSCILLATOR_TRIM BIT(0)

enum splc792a_target { TO_DDRAM, TO_CGRAM, TO_ICONS };
enum splc792a_expect { EXPECT_CONTROL, EXPECT_ONE, EXPECT_STREAM };

/* VLCD = gain[ratio] / 1000 * reference * (base + contrast) / scale */
struct splc792a_part {
	unsigned int features;
	u16 gain[8];
	u16 reference_mv;	/* 0 for VDD */
	u8 base, scale;
	u8 reset_ratio;
};

struct splc792a {
	struct sim_chip chip;
	const struct splc792a_part *part;
	u32 columns, rows, glass_bias, glyphs;

	/* Registers */
	u8 display, cursor, blink, increment, entry_shift, two_lines, double_height, table;
	u8 bias, oscillator, icons, booster, follower, ratio, contrast;
	u8 shift, address, target;
	u8 ddram[DDRAM_CELLS], cgram[GLYPHS * GLYPH_ROWS], icon_ram[ICONS];

	/* The I2C transfer under way */
	enum splc792a_expect expect;
	bool data;

	/* What the rules need to remember */
	bool written[TO_ICONS + 1][DDRAM_CELLS];
	bool wrapped;
	s64 reset_edge_ns, follower_ns, taken_ns, busy_ns, deaf_until_ns;

	u64 resets;
};

#define to_splc792a(c) container_of(c, struct splc792a, chip)

/* Only a single line of normal height has all of DDRAM to itself. */
static inline unsigned int splc792a_line_cells(const struct splc792a *lcd)
{
	return lcd->two_lines || lcd->double_height ? LINE_CELLS : DDRAM_CELLS;
}

/* The DDRAM cell that the address counter points at, or -1 in a gap. */
static inline int splc792a_addressed_cell(const struct splc792a *lcd)
{
	bool second = lcd->two_lines && lcd->address >= SECOND_LINE;
	unsigned int offset = lcd->address - second * SECOND_LINE;

	return offset < splc792a_line_cells(lcd) ? second * LINE_CELLS + offset : -1;
}

/* splc792a.c */
unsigned int splc792a_vlcd_mv(const struct splc792a *lcd);

/* splc792a-commands.c */
void splc792a_clear_display(struct splc792a *lcd);
void splc792a_instruction(struct splc792a *lcd, u8 byte, s64 now);
void splc792a_data(struct splc792a *lcd, u8 byte);
void splc792a_reset(struct splc792a *lcd, s64 when);

/* splc792a-glass.c */
bool splc792a_lit(const struct splc792a *lcd);
void splc792a_draw(struct splc792a *lcd);
void splc792a_show_cursor(struct splc792a *lcd, struct sim_json *json);
void splc792a_show_glass(struct sim_chip *chip, const u64 *spots, struct sim_json *json);

#endif
