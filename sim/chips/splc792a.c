// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Sunplus SPLC792A and Sitronix ST7032 on I2C. The SPLC792A has no public
 * data sheet, so what the FM1602LF's leaves out is from the ST7032's, V1.4.
 */

#include <linux/bitfield.h>

#include "chips/chip.h"

#define LINE_CELLS	40
#define DDRAM_CELLS	(2 * LINE_CELLS)
#define SECOND_LINE	0x40
#define GLYPHS		8
#define GLYPH_ROWS	8
#define GLYPH_WIDTH	5
#define ROW_MASK	0x1f
#define ICONS		16

#define CONTROL_CO	BIT(7)
#define CONTROL_RS	BIT(6)

#define MIN_CLOCK_NS	2500
#define RESET_PULSE_NS	(100 * NSEC_PER_USEC)
#define START_UP_NS	(40 * NSEC_PER_MSEC)
#define FOLLOWER_NS	(200 * NSEC_PER_MSEC)
/* Execution times with the oscillator at 380 kHz */
#define EXECUTE_NS	26300
#define CLEAR_NS	1080000

#define VLCD_MAX_MV	7000
#define HEADROOM_MV	500
#define DOUBLER_MAX_MV	3500
#define UNBOOSTED_MV	4500

/*
 * The spots are the cells, the icons and then the drive. A cell's code is
 * exclusive-ored with a space, so that a space and an undriven cell are alike.
 */
#define CELL_CODE	GENMASK_ULL(7, 0)
#define CELL_ROW_SHIFT(row) (8 + GLYPH_WIDTH * (row))
#define DRIVE_MV	GENMASK(15, 0)
#define DRIVE_BIAS	GENMASK(18, 16)
#define DRIVE_DOUBLE	BIT(19)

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

static const struct splc792a_part splc792a_part = {
	.gain = { 1818, 2222, 2667, 3333, 3636, 4000, 4444, 5000 },
	.reference_mv = 1750,
	.base = 177,
	.scale = 240,
	.reset_ratio = 3,
};

static const struct splc792a_part st7032_part = {
	.features = HAS_OSCILLATOR_TRIM,
	.gain = { 1000, 1250, 1500, 1800, 2000, 2500, 3000, 3750 },
	.base = 36,
	.scale = 100,
	.reset_ratio = 2,
};

struct splc792a {
	struct sim_chip chip;
	const struct splc792a_part *part;
	u32 columns, rows, glass_bias;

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
	s64 reset_edge_ns, follower_ns, taken_ns, busy_ns;

	u64 resets;
};

#define to_splc792a(c) container_of(c, struct splc792a, chip)
#define REG(member, min, max) SIM_REGISTER(struct splc792a, member, min, max)

static const struct sim_register splc792a_registers[] = {
	REG(display, 0, 1),
	REG(cursor, 0, 1),
	REG(blink, 0, 1),
	REG(increment, 0, 1),
	REG(entry_shift, 0, 1),
	REG(two_lines, 0, 1),
	REG(double_height, 0, 1),
	REG(table, 0, 1),
	REG(bias, 4, 5),
	{ "oscillator", offsetof(struct splc792a, oscillator), 1, 0, 7, HAS_OSCILLATOR_TRIM },
	REG(icons, 0, 1),
	REG(booster, 0, 1),
	REG(follower, 0, 1),
	REG(ratio, 0, 7),
	REG(contrast, 0, 63),
	REG(shift, 0, LINE_CELLS - 1),
	REG(address, 0, LINE_CELLS - 1),
	REG(target, TO_DDRAM, TO_ICONS),
	REG(ddram, 0, 0xff),
	REG(cgram, 0, ROW_MASK),
	REG(icon_ram, 0, ROW_MASK),
	{ }
};

static unsigned int splc792a_vlcd_mv(const struct splc792a *lcd)
{
	const struct splc792a_part *part = lcd->part;
	u64 top_uv = part->gain[lcd->ratio] * (part->reference_mv ?: lcd->chip.vdd_mv);

	return div_u64(top_uv * (part->base + lcd->contrast), 1000 * part->scale);
}

static bool splc792a_lit(const struct splc792a *lcd)
{
	return lcd->chip.powered && lcd->display && lcd->follower &&
	       (lcd->booster || lcd->chip.vdd_mv >= UNBOOSTED_MV) &&
	       !(lcd->two_lines && lcd->double_height);
}

/* Only a single line of normal height has all of DDRAM to itself. */
static unsigned int splc792a_line_cells(const struct splc792a *lcd)
{
	return lcd->two_lines || lcd->double_height ? LINE_CELLS : DDRAM_CELLS;
}

/* The DDRAM cell that the address counter points at, or -1 in a gap. */
static int splc792a_addressed_cell(const struct splc792a *lcd)
{
	bool second = lcd->two_lines && lcd->address >= SECOND_LINE;
	unsigned int offset = lcd->address - second * SECOND_LINE;

	return offset < splc792a_line_cells(lcd) ? second * LINE_CELLS + offset : -1;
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

	for (row = 0; code < GLYPHS && row < GLYPH_ROWS; row++) {
		spot |= (u64)lcd->cgram[code * GLYPH_ROWS + row] << CELL_ROW_SHIFT(row);
		written &= lcd->written[TO_CGRAM][code * GLYPH_ROWS + row];
	}
	return written ? spot : spot | SIM_UNWRITTEN;
}

static void splc792a_draw(struct splc792a *lcd)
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

static void splc792a_update(struct sim_chip *chip, s64 now)
{
	struct splc792a *lcd = to_splc792a(chip);
	u32 vlcd_mv = chip->powered && lcd->follower ? splc792a_vlcd_mv(lcd) : 0;
	bool doubling = chip->powered && lcd->booster;

	sim_report_state(&chip->part, SIM_VOLTAGE, vlcd_mv > VLCD_MAX_MV,
			 "VLCD is %u mV, over %u", vlcd_mv, VLCD_MAX_MV);
	sim_report_state(&chip->part, SIM_HEADROOM,
			 doubling && vlcd_mv + HEADROOM_MV > 2 * chip->vdd_mv,
			 "VLCD is %u mV from a doubled %u", vlcd_mv, chip->vdd_mv);
	sim_report_state(&chip->part, SIM_BOOSTER, doubling && chip->vdd_mv > DOUBLER_MAX_MV,
			 "booster on at %u mV", chip->vdd_mv);
	sim_report_state(&chip->part, SIM_BIAS, splc792a_lit(lcd) && lcd->bias != lcd->glass_bias,
			 "1/%u bias on a 1/%u glass", lcd->bias, lcd->glass_bias);
	splc792a_draw(lcd);
	sim_glass_commit(chip, now);
}

static void splc792a_set_address(struct splc792a *lcd, enum splc792a_target target, u8 address)
{
	lcd->target = target;
	lcd->address = address;
	lcd->wrapped = false;
}

static unsigned int splc792a_last_address(const struct splc792a *lcd)
{
	if (lcd->target == TO_CGRAM)
		return sizeof(lcd->cgram) - 1;
	if (lcd->target == TO_ICONS)
		return ICONS - 1;
	return lcd->two_lines * SECOND_LINE + splc792a_line_cells(lcd) - 1;
}

static void splc792a_step_address(struct splc792a *lcd, bool up)
{
	bool split = lcd->target == TO_DDRAM && lcd->two_lines;
	unsigned int last = splc792a_last_address(lcd);

	if (split && lcd->address == (up ? LINE_CELLS - 1 : SECOND_LINE)) {
		lcd->address = up ? SECOND_LINE : LINE_CELLS - 1;
	} else if (up ? lcd->address >= last : !lcd->address) {
		lcd->address = up ? 0 : last;
		lcd->wrapped = true;
	} else {
		lcd->address += up ? 1 : -1;
	}
}

static void splc792a_shift_display(struct splc792a *lcd, bool left)
{
	unsigned int cells = splc792a_line_cells(lcd);

	lcd->shift = (lcd->shift + (left ? 1 : cells - 1)) % cells;
}

static void splc792a_clear_display(struct splc792a *lcd)
{
	memset(lcd->ddram, ' ', sizeof(lcd->ddram));
	memset(lcd->written[TO_DDRAM], true, sizeof(lcd->ddram));
	splc792a_set_address(lcd, TO_DDRAM, 0);
	lcd->increment = 1;
}

static void splc792a_function_set(struct splc792a *lcd, u8 byte)
{
	lcd->two_lines = byte >> 3 & 1;
	lcd->double_height = byte >> 2 & 1;
	lcd->table = byte & 1;
	/* Bit 4 chooses the 8-bit interface, which I2C relies on. */
	if (!(byte & BIT(4)) || byte & BIT(1) || (lcd->two_lines && lcd->double_height))
		sim_report(&lcd->chip.part, SIM_OPCODE, "function set %02X is forbidden", byte);
}

static void splc792a_display_control(struct splc792a *lcd, u8 byte, s64 now)
{
	bool turning_on = byte & BIT(2) && !lcd->display;

	if (turning_on && (!lcd->follower || sim_too_short(now - lcd->follower_ns, FOLLOWER_NS)))
		sim_report(&lcd->chip.part, SIM_EARLY_DISPLAY,
			   "display on before the follower has run for 200 ms");
	lcd->display = byte >> 2 & 1;
	lcd->cursor = byte >> 1 & 1;
	lcd->blink = byte & 1;
}

/* Opcodes 10-1F and 40-7F while IS is 0 */
static void splc792a_table0(struct splc792a *lcd, u8 byte)
{
	bool right = byte & BIT(2);

	if (byte >= 0x40)
		splc792a_set_address(lcd, TO_CGRAM, byte & 0x3f);
	else if (byte & BIT(3))
		splc792a_shift_display(lcd, !right);
	else
		splc792a_step_address(lcd, right);
}

/* The same opcodes while IS is 1 */
static void splc792a_table1(struct splc792a *lcd, u8 byte, s64 now)
{
	switch (byte & 0xf0) {
	case 0x10:
		lcd->bias = byte & BIT(3) ? 4 : 5;
		lcd->oscillator = byte & 7;
		if (!(lcd->chip.features & HAS_OSCILLATOR_TRIM) && lcd->oscillator != 4)
			sim_report(&lcd->chip.part, SIM_OPCODE, "%02X is neither 14 nor 1C", byte);
		break;
	case 0x40:
		splc792a_set_address(lcd, TO_ICONS, byte & 0x0f);
		break;
	case 0x50:
		lcd->icons = byte >> 3 & 1;
		lcd->booster = byte >> 2 & 1;
		lcd->contrast = (byte & 3) << 4 | (lcd->contrast & 0x0f);
		break;
	case 0x60:
		if (!lcd->follower)
			lcd->follower_ns = byte & BIT(3) ? now : SIM_LONG_AGO;
		lcd->follower = byte >> 3 & 1;
		lcd->ratio = byte & 7;
		break;
	case 0x70:
		lcd->contrast = (lcd->contrast & 0x30) | (byte & 0x0f);
		break;
	}
}

static void splc792a_instruction(struct splc792a *lcd, u8 byte, s64 now)
{
	switch (byte) {
	case 0x00:
		sim_report(&lcd->chip.part, SIM_OPCODE, "00 is undefined");
		break;
	case 0x01:
		splc792a_clear_display(lcd);
		lcd->busy_ns = CLEAR_NS;
		break;
	case 0x02 ... 0x03:
		splc792a_set_address(lcd, TO_DDRAM, 0);
		lcd->shift = 0;
		lcd->busy_ns = CLEAR_NS;
		break;
	case 0x04 ... 0x07:
		lcd->increment = byte >> 1 & 1;
		lcd->entry_shift = byte & 1;
		break;
	case 0x08 ... 0x0f:
		splc792a_display_control(lcd, byte, now);
		break;
	case 0x20 ... 0x3f:
		splc792a_function_set(lcd, byte);
		break;
	case 0x80 ... 0xff:
		splc792a_set_address(lcd, TO_DDRAM, byte & 0x7f);
		if (splc792a_addressed_cell(lcd) < 0)
			sim_report(&lcd->chip.part, SIM_ADDRESS, "DDRAM has no address %02X",
				   lcd->address);
		break;
	default:
		if (lcd->table)
			splc792a_table1(lcd, byte, now);
		else
			splc792a_table0(lcd, byte);
	}
}

static void splc792a_data(struct splc792a *lcd, u8 byte)
{
	int index = lcd->target == TO_DDRAM ? splc792a_addressed_cell(lcd) :
					      lcd->address & splc792a_last_address(lcd);

	if (index < 0) {
		sim_report(&lcd->chip.part, SIM_ADDRESS, "data for DDRAM address %02X",
			   lcd->address);
		return;
	}
	if (lcd->wrapped)
		sim_report(&lcd->chip.part, SIM_WRAP, "data after the address ran off the end");

	if (lcd->target == TO_DDRAM)
		lcd->ddram[index] = byte;
	else if (lcd->target == TO_CGRAM)
		lcd->cgram[index] = byte & ROW_MASK;
	else
		lcd->icon_ram[index] = byte & ROW_MASK;
	lcd->written[lcd->target][index] = true;

	splc792a_step_address(lcd, lcd->increment);
	if (lcd->target == TO_DDRAM && lcd->entry_shift)
		splc792a_shift_display(lcd, lcd->increment);
}

/* The chip acknowledges a byte that it is not ready for, and loses it. */
static void splc792a_payload(struct splc792a *lcd, u8 byte, s64 now)
{
	struct sim_chip *chip = &lcd->chip;

	sim_chip_trace(chip, lcd->data ? 'd' : 'c', byte);
	if (!sim_chip_level(chip, SIM_PIN_RESET) ||
	    sim_too_short(now - lcd->reset_edge_ns, START_UP_NS)) {
		sim_report(&chip->part, SIM_RESET, "%02X within 40 ms of reset or power-on", byte);
		return;
	}
	if (sim_too_short(now - lcd->taken_ns, lcd->busy_ns)) {
		sim_report(&chip->part, SIM_BUSY, "%02X lost %lld ns into an operation of %lld",
			   byte, now - lcd->taken_ns, lcd->busy_ns);
		return;
	}

	lcd->taken_ns = now;
	lcd->busy_ns = EXECUTE_NS;
	if (lcd->data)
		splc792a_data(lcd, byte);
	else
		splc792a_instruction(lcd, byte, now);
	splc792a_update(chip, now);
}

static void splc792a_i2c_start(struct sim_chip *chip, bool read, u32 clock_ns)
{
	struct splc792a *lcd = to_splc792a(chip);

	if (read)
		sim_report(&chip->part, SIM_READ, "the I2C interface is write-only");
	if (clock_ns < MIN_CLOCK_NS)
		sim_report(&chip->part, SIM_TIMING, "SCL is over 400 kHz");
	if (lcd->expect == EXPECT_STREAM)
		sim_report(&chip->part, SIM_RESTART, "repeated START after a last control byte");
	lcd->expect = EXPECT_CONTROL;
}

static void splc792a_i2c_byte(struct sim_chip *chip, u8 byte, s64 now)
{
	struct splc792a *lcd = to_splc792a(chip);

	if (lcd->expect == EXPECT_CONTROL) {
		if (byte & ~(CONTROL_CO | CONTROL_RS))
			sim_report(&chip->part, SIM_CONTROL, "%02X is no control byte", byte);
		lcd->expect = byte & CONTROL_CO ? EXPECT_ONE : EXPECT_STREAM;
		lcd->data = byte & CONTROL_RS;
		return;
	}
	if (lcd->expect == EXPECT_ONE)
		lcd->expect = EXPECT_CONTROL;
	splc792a_payload(lcd, byte, now);
}

static void splc792a_i2c_stop(struct sim_chip *chip)
{
	to_splc792a(chip)->expect = EXPECT_CONTROL;
}

static void splc792a_reset(struct splc792a *lcd, s64 when)
{
	lcd->display = 0;
	lcd->cursor = 0;
	lcd->blink = 0;
	lcd->increment = 1;
	lcd->entry_shift = 0;
	lcd->two_lines = 0;
	lcd->double_height = 0;
	lcd->table = 0;
	lcd->bias = 5;
	lcd->oscillator = 4;
	lcd->icons = 0;
	lcd->booster = 0;
	lcd->follower = 0;
	lcd->ratio = lcd->part->reset_ratio;
	lcd->contrast = 32;
	lcd->shift = 0;
	splc792a_set_address(lcd, TO_DDRAM, 0);

	lcd->reset_edge_ns = when;
	lcd->follower_ns = SIM_LONG_AGO;
	lcd->taken_ns = SIM_LONG_AGO;
}

static void splc792a_pin(struct sim_chip *chip, enum sim_pin_id pin, enum sim_line_event event,
			 const struct sim_access *access)
{
	struct splc792a *lcd = to_splc792a(chip);

	if (pin != SIM_PIN_RESET || event != SIM_LINE_EDGE || !chip->powered)
		return;

	if (sim_chip_level(chip, pin)) {
		sim_check_time(&chip->part, "RESET low", access->now - lcd->reset_edge_ns,
			       RESET_PULSE_NS);
		lcd->resets++;
	}
	splc792a_reset(lcd, access->now);
	splc792a_clear_display(lcd);
	splc792a_update(chip, access->now);
}

/* The internal reset depends on how VDD rises, so DDRAM is not taken as cleared. */
static void splc792a_power_on(struct sim_chip *chip, s64 now, bool settled)
{
	struct splc792a *lcd = to_splc792a(chip);

	splc792a_reset(lcd, settled ? SIM_LONG_AGO : now);
	memset(lcd->written, 0, sizeof(lcd->written));
}

static void splc792a_show_cursor(struct splc792a *lcd, struct sim_json *json)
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

static void splc792a_show(struct sim_chip *chip, struct sim_json *json)
{
	struct splc792a *lcd = to_splc792a(chip);

	splc792a_show_cursor(lcd, json);
	sim_json_int(json, "vlcd_mv", splc792a_vlcd_mv(lcd));
	sim_json_int(json, "resets", lcd->resets);
}

static void splc792a_show_code(u64 spot, struct sim_json *json)
{
	sim_json_int(json, NULL, FIELD_GET(CELL_CODE, spot) ^ ' ');
}

static void splc792a_show_glyph(u64 spot, struct sim_json *json)
{
	unsigned int row;

	if ((FIELD_GET(CELL_CODE, spot) ^ ' ') >= GLYPHS) {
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

static void splc792a_show_glass(struct sim_chip *chip, const u64 *spots, struct sim_json *json)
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

static void splc792a_clear(struct sim_chip *chip)
{
	to_splc792a(chip)->resets = 0;
}

static const struct sim_chip_ops splc792a_ops = {
	.type = "splc792a",
	.on_bus = true,
	.registers = splc792a_registers,
	.power_on = splc792a_power_on,
	.update = splc792a_update,
	.pin = splc792a_pin,
	.i2c_start = splc792a_i2c_start,
	.i2c_byte = splc792a_i2c_byte,
	.i2c_stop = splc792a_i2c_stop,
	.show = splc792a_show,
	.show_glass = splc792a_show_glass,
	.clear = splc792a_clear,
};

static int splc792a_probe(struct platform_device *pdev)
{
	struct splc792a *lcd = devm_sim_chip_alloc(&pdev->dev, sizeof(*lcd), &splc792a_ops, 3300);
	int ret;

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	lcd->part = device_get_match_data(&pdev->dev);
	lcd->columns = 16;
	lcd->rows = 2;
	lcd->glass_bias = 4;
	ret = sim_part_property(&lcd->chip.part, "columns", 1, LINE_CELLS, &lcd->columns) ?:
	      sim_part_property(&lcd->chip.part, "rows", 1, 2, &lcd->rows) ?:
	      sim_part_property(&lcd->chip.part, "bias", 4, 5, &lcd->glass_bias);
	if (ret)
		return ret;

	lcd->chip.features = lcd->part->features;
	lcd->chip.glass.size = lcd->rows * lcd->columns + ICONS + 1;
	return devm_sim_chip_add(&lcd->chip);
}

static const struct of_device_id splc792a_ids[] = {
	{ .compatible = "monolcd,sim-splc792a", .data = &splc792a_part },
	{ .compatible = "monolcd,sim-st7032", .data = &st7032_part },
	{ }
};
MODULE_DEVICE_TABLE(of, splc792a_ids);

struct platform_driver sim_splc792a_driver = {
	.driver = {
		.name = "monolcd-sim-splc792a",
		.of_match_table = splc792a_ids,
	},
	.probe = splc792a_probe,
};
