// SPDX-License-Identifier: GPL-2.0-only
/* The Sitronix ST7565R on four-wire SPI, after its data sheet, version 1.5. */

#include <linux/bitfield.h>
#include <linux/spi/spi.h>

#include "chips/chip.h"

#define COLUMNS		132
#define LINES		64
/* The last page is the icon row, which no glass here has. */
#define PAGES		9
#define ALL_SUPPLIES	7
#define V0_MAX_MV	12000
/* V0 to V4 take this long to fall below 1 V with the largest capacitors. */
#define DISCHARGE_NS	(210 * NSEC_PER_MSEC)

/* After the dots comes one spot for the drive. */
#define DRIVE_MV	GENMASK(15, 0)
#define DRIVE_BIAS	GENMASK(19, 16)

enum st7565r_argument { ARG_NONE, ARG_VOLUME, ARG_INDICATOR, ARG_BOOSTER };

static const struct st7565r_timing {
	u32 vdd_mv;
	u32 max_hz;
	u32 reset_ns;	/* both the pulse and the recovery from it */
} st7565r_timings[] = {
	{ 3300, 20000000, 1000 },
	{ 2700, 10000000, 2000 },
	{    0,  5000000, 3000 },
};

static const struct st7565r_duty {
	u32 duty;
	u8 bias[2];	/* after A2 and A3 */
} st7565r_duties[] = {
	{ 65, { 9, 7 } },
	{ 55, { 8, 6 } },
	{ 53, { 8, 6 } },
	{ 49, { 8, 6 } },
	{ 33, { 6, 5 } },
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
#define REG(member, min, max) SIM_REGISTER(struct st7565r, member, min, max)

static const struct sim_register st7565r_registers[] = {
	REG(display, 0, 1),
	REG(inverse, 0, 1),
	REG(all_on, 0, 1),
	REG(adc, 0, 1),
	REG(com_reverse, 0, 1),
	REG(bias, 0, 1),
	REG(power, 0, ALL_SUPPLIES),
	REG(ratio, 0, 7),
	REG(volume, 0, 63),
	REG(booster, 4, 6),
	REG(start_line, 0, LINES - 1),
	REG(page, 0, PAGES - 1),
	REG(column, 0, COLUMNS - 1),
	REG(indicator, 0, 1),
	REG(indicator_mode, 0, 3),
	REG(modify, 0, 1),
	REG(test, 0, 1),
	REG(pending, ARG_NONE, ARG_BOOSTER),
	REG(ram, 0, 0xff),
	{ }
};

/* The gain is 3 + ratio / 2, on a reference of 2.1 V. */
static unsigned int st7565r_v0_mv(const struct st7565r *lcd)
{
	return (30 + 5 * lcd->ratio) * 210 * (99 + lcd->volume) / 162;
}

static bool st7565r_running(const struct st7565r *lcd)
{
	return lcd->chip.powered && lcd->was_reset && sim_chip_level(&lcd->chip, SIM_PIN_RESET);
}

static bool st7565r_power_save(const struct st7565r *lcd)
{
	return !lcd->display && lcd->all_on;
}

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

static void st7565r_draw_byte(struct st7565r *lcd, unsigned int page, unsigned int column)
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
static void st7565r_draw(struct st7565r *lcd)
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

/* Follow a change of registers through to the supplies and the glass. */
static void st7565r_settle(struct st7565r *lcd, s64 now)
{
	u32 vout_mv = min_t(u32, lcd->booster, lcd->wired_booster) * lcd->chip.vdd_mv;
	u32 v0_mv = st7565r_v0_mv(lcd), limit_mv = min_t(u32, vout_mv, V0_MAX_MV);
	struct sim_part *part = &lcd->chip.part;

	if (lcd->supplying)
		lcd->supplied_ns = now;
	lcd->supplying = st7565r_running(lcd) && lcd->power && !st7565r_power_save(lcd);

	sim_report_state(part, SIM_VOLTAGE, lcd->supplying && lcd->ratio_set && v0_mv > limit_mv,
			 "V0 is %u mV, over %u", v0_mv, limit_mv);
	sim_report_state(part, SIM_EARLY_DISPLAY,
			 st7565r_running(lcd) && lcd->display && lcd->power != ALL_SUPPLIES,
			 "display on with power control %02X", 0x28 | lcd->power);
	st7565r_draw(lcd);
	sim_glass_commit(&lcd->chip, now);
}

static void st7565r_update(struct sim_chip *chip, s64 now)
{
	/* RAM may have changed too, so no view is up to date. */
	to_st7565r(chip)->view = U32_MAX;
	st7565r_settle(to_st7565r(chip), now);
}

static void st7565r_soft_reset(struct st7565r *lcd)
{
	lcd->start_line = 0;
	lcd->page = 0;
	lcd->column = 0;
	lcd->column_full = false;
	lcd->com_reverse = 0;
	lcd->volume = 0x20;
	lcd->volume_set = false;
	/* The data sheet says that the ratio is reset, but not to what. */
	lcd->ratio = sim_random(&lcd->chip, 0, 7);
	lcd->ratio_set = false;
	lcd->indicator = 0;
	lcd->indicator_mode = 0;
	lcd->modify = 0;
	lcd->test = 0;
}

static void st7565r_hard_reset(struct st7565r *lcd)
{
	st7565r_soft_reset(lcd);
	lcd->display = 0;
	lcd->inverse = 0;
	lcd->all_on = 0;
	lcd->adc = 0;
	lcd->bias = 0;
	lcd->power = 0;
	lcd->pending = ARG_NONE;
}

static void st7565r_argument(struct st7565r *lcd, u8 byte)
{
	/* 2x and 3x differ from 4x only in their capacitors. */
	static const u8 factors[] = { 4, 5, 0, 6 };
	u8 factor = factors[byte & 3];

	switch (lcd->pending) {
	case ARG_VOLUME:
		lcd->volume = byte & 0x3f;
		lcd->volume_set = true;
		break;
	case ARG_INDICATOR:
		lcd->indicator_mode = byte & 3;
		break;
	case ARG_BOOSTER:
		if (!factor || factor > max(lcd->wired_booster, 4U))
			sim_report(&lcd->chip.part, SIM_BOOSTER,
				   "argument %02X with capacitors for %ux",
				   byte, lcd->wired_booster);
		lcd->booster = factor ?: lcd->booster;
		break;
	}
	lcd->pending = ARG_NONE;
}

static void st7565r_set_column(struct st7565r *lcd, u8 column)
{
	if (lcd->modify)
		return;
	lcd->column = column;
	lcd->column_full = false;
}

static void st7565r_command(struct st7565r *lcd, u8 byte)
{
	switch (byte) {
	case 0x00 ... 0x0f:
		st7565r_set_column(lcd, (lcd->column & 0xf0) | byte);
		break;
	case 0x10 ... 0x18:
		st7565r_set_column(lcd, (byte & 0x0f) << 4 | (lcd->column & 0x0f));
		break;
	case 0x20 ... 0x27:
		lcd->ratio = byte & 7;
		lcd->ratio_set = true;
		break;
	case 0x28 ... 0x2f:
		lcd->power = byte & 7;
		if (lcd->power && !(lcd->ratio_set && lcd->volume_set))
			sim_report(&lcd->chip.part, SIM_EARLY_SUPPLY,
				   "power control %02X before ratio and volume", byte);
		break;
	case 0x40 ... 0x7f:
		lcd->start_line = byte & 0x3f;
		break;
	case 0x81:
		lcd->pending = ARG_VOLUME;
		break;
	case 0xa0 ... 0xa1:
		lcd->adc = byte & 1;
		break;
	case 0xa2 ... 0xa3:
		lcd->bias = byte & 1;
		break;
	case 0xa4 ... 0xa5:
		lcd->all_on = byte & 1;
		break;
	case 0xa6 ... 0xa7:
		lcd->inverse = byte & 1;
		break;
	case 0xac ... 0xad:
		lcd->indicator = byte & 1;
		lcd->pending = lcd->indicator ? ARG_INDICATOR : ARG_NONE;
		break;
	case 0xae ... 0xaf:
		lcd->display = byte & 1;
		break;
	case 0xb0 ... 0xb8:
		lcd->page = byte & 0x0f;
		break;
	case 0xc0 ... 0xcf:
		lcd->com_reverse = byte >> 3 & 1;
		break;
	case 0xe0:
		lcd->modify = 1;
		lcd->saved_column = lcd->column;
		break;
	case 0xe2:
		st7565r_soft_reset(lcd);
		break;
	case 0xe3:
		lcd->test = 0;
		break;
	case 0xee:
		if (lcd->modify) {
			lcd->modify = 0;
			st7565r_set_column(lcd, lcd->saved_column);
		}
		break;
	case 0xf8:
		lcd->pending = ARG_BOOSTER;
		break;
	case 0xf0 ... 0xf7:
	case 0xf9 ... 0xff:
		lcd->test = 1;
		sim_report(&lcd->chip.part, SIM_OPCODE, "%02X is a factory test", byte);
		break;
	default:
		sim_report(&lcd->chip.part, SIM_OPCODE, "%02X is undefined", byte);
	}
}

static void st7565r_data(struct st7565r *lcd, u8 byte)
{
	unsigned int address = lcd->page * COLUMNS + lcd->column;

	if (lcd->pending) {
		sim_report(&lcd->chip.part, SIM_ARGUMENT, "data %02X in place of an argument", byte);
		return;
	}
	if (lcd->column >= COLUMNS || (lcd->column == COLUMNS - 1 && lcd->column_full)) {
		sim_report(&lcd->chip.part, SIM_ADDRESS, "data past the last column of page %u",
			   lcd->page);
		return;
	}

	lcd->ram[address] = byte;
	lcd->written[address] = true;
	st7565r_draw_byte(lcd, lcd->page, lcd->column);
	lcd->column_full = lcd->column == COLUMNS - 1;
	if (!lcd->column_full)
		lcd->column++;
}

/* Judge a transfer as a whole, and say whether the chip takes its bytes. */
static bool st7565r_hears(struct st7565r *lcd, const struct sim_spi_transfer *xfer)
{
	struct sim_part *part = &lcd->chip.part;

	if (!lcd->chip.powered) {
		sim_report(part, SIM_UNPOWERED, "a transfer without VDD");
		return false;
	}
	if (!st7565r_running(lcd) ||
	    sim_too_short(xfer->start_ns - lcd->reset_edge_ns, lcd->timing->reset_ns)) {
		sim_report(part, SIM_RESET, "a transfer before %s",
			   lcd->was_reset ? "the reset has finished" : "the first reset");
		return false;
	}
	/* Both of these sample on the rising edge. */
	if (xfer->mode != SPI_MODE_0 && xfer->mode != SPI_MODE_3) {
		sim_report(part, SIM_SPI_MODE, "mode bits %#x", xfer->mode);
		return false;
	}

	if (xfer->rx)
		sim_report(part, SIM_READ, "the serial interface has no output");
	if (xfer->hz > lcd->timing->max_hz)
		sim_report(part, SIM_TIMING, "SCL at %u Hz, over %u", xfer->hz, lcd->timing->max_hz);
	if (lcd->a0_edge_ns > xfer->start_ns)
		sim_report(part, SIM_TIMING, "A0 moved during a transfer");
	return true;
}

static void st7565r_transfer(struct sim_chip *chip, const struct sim_spi_transfer *xfer)
{
	bool data = sim_chip_level(chip, SIM_PIN_A0);
	struct st7565r *lcd = to_st7565r(chip);
	unsigned int i, len = xfer->len;

	if (len && !st7565r_hears(lcd, xfer))
		return;

	for (i = 0; i < len; i++) {
		s64 now = xfer->start_ns + div_s64(xfer->wire_ns * (i + 1), len);
		u8 byte = xfer->tx ? xfer->tx[i] : 0;

		sim_chip_trace(chip, data ? 'd' : 'c', byte);
		if (data) {
			st7565r_data(lcd, byte);
			sim_glass_commit(chip, now);
			continue;
		}
		if (lcd->pending)
			st7565r_argument(lcd, byte);
		else
			st7565r_command(lcd, byte);
		lcd->argument_owed = lcd->pending;
		st7565r_settle(lcd, now);
	}
	if (xfer->cut)
		lcd->argument_owed = false;
}

static void st7565r_deselect(struct sim_chip *chip)
{
	struct st7565r *lcd = to_st7565r(chip);

	if (lcd->argument_owed)
		sim_report(&chip->part, SIM_SPLIT_ARGUMENT, "CS rose before a command's argument");
	lcd->argument_owed = false;
}

static void st7565r_pin(struct sim_chip *chip, enum sim_pin_id pin, enum sim_line_event event,
			const struct sim_access *access)
{
	struct st7565r *lcd = to_st7565r(chip);

	if (event != SIM_LINE_EDGE || !chip->powered)
		return;
	if (pin == SIM_PIN_A0)
		lcd->a0_edge_ns = access->now;
	if (pin != SIM_PIN_RESET)
		return;

	if (sim_chip_level(chip, pin)) {
		sim_check_time(&chip->part, "RES low", access->now - lcd->reset_edge_ns,
			       lcd->timing->reset_ns);
		lcd->was_reset = true;
		lcd->resets++;
	}
	lcd->reset_edge_ns = access->now;
	st7565r_hard_reset(lcd);
	st7565r_settle(lcd, access->now);
}

static void st7565r_power_on(struct sim_chip *chip, s64 now, bool settled)
{
	struct st7565r *lcd = to_st7565r(chip);

	st7565r_hard_reset(lcd);
	lcd->booster = 4;
	memset(lcd->written, 0, sizeof(lcd->written));
	/* A pin that the host does not have is on an RC network. */
	lcd->was_reset = settled || !chip->pins[SIM_PIN_RESET].line;
	lcd->reset_edge_ns = settled ? SIM_LONG_AGO : now;
	lcd->supplying = false;
	lcd->supplied_ns = SIM_LONG_AGO;
}

static void st7565r_power_off(struct sim_chip *chip, s64 now)
{
	struct st7565r *lcd = to_st7565r(chip);

	if (lcd->supplying || sim_too_short(now - lcd->supplied_ns, DISCHARGE_NS))
		sim_report(&chip->part, SIM_POWER_DOWN, "VDD removed with V0 still charged");
}

static const char *st7565r_mode(const struct st7565r *lcd)
{
	if (!lcd->chip.powered)
		return "off";
	if (!sim_chip_level(&lcd->chip, SIM_PIN_RESET))
		return "reset";
	if (!lcd->was_reset)
		return "undefined";
	if (st7565r_power_save(lcd))
		return lcd->indicator ? "standby" : "sleep";
	return "normal";
}

static void st7565r_show(struct sim_chip *chip, struct sim_json *json)
{
	struct st7565r *lcd = to_st7565r(chip);

	sim_json_string(json, "mode", st7565r_mode(lcd));
	sim_json_int(json, "v0_mv", st7565r_v0_mv(lcd));
	sim_json_int(json, "resets", lcd->resets);
}

static void st7565r_show_glass(struct sim_chip *chip, const u64 *spots, struct sim_json *json)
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

static void st7565r_clear(struct sim_chip *chip)
{
	to_st7565r(chip)->resets = 0;
}

static const struct sim_chip_ops st7565r_ops = {
	.type = "st7565r",
	.on_bus = true,
	.needed_pins = BIT(SIM_PIN_A0),
	.registers = st7565r_registers,
	.power_on = st7565r_power_on,
	.power_off = st7565r_power_off,
	.update = st7565r_update,
	.pin = st7565r_pin,
	.spi_transfer = st7565r_transfer,
	.spi_deselect = st7565r_deselect,
	.show = st7565r_show,
	.show_glass = st7565r_show_glass,
	.clear = st7565r_clear,
};

static int st7565r_parse_glass(struct st7565r *lcd)
{
	struct sim_part *part = &lcd->chip.part;
	struct device_node *node = part->dev->of_node;
	unsigned int i;
	u32 duty = 65;

	of_property_read_u32(node, "duty", &duty);
	for (i = 0; i < ARRAY_SIZE(st7565r_duties); i++)
		if (st7565r_duties[i].duty == duty)
			lcd->duty = &st7565r_duties[i];
	if (!lcd->duty)
		return dev_err_probe(part->dev, -EINVAL, "duty must be 65, 55, 53, 49 or 33\n");

	lcd->width = 128;
	lcd->height = duty - 1;
	lcd->wired_booster = 4;
	lcd->seg_right_to_left = of_property_read_bool(node, "seg-right-to-left");
	lcd->com_top_to_bottom = of_property_read_bool(node, "com-top-to-bottom");
	return sim_part_property(part, "width", 1, COLUMNS, &lcd->width) ?:
	       sim_part_property(part, "height", 1, duty - 1, &lcd->height) ?:
	       sim_part_property(part, "first-seg", 0, COLUMNS - lcd->width, &lcd->first_seg) ?:
	       sim_part_property(part, "com-rotation", 0, duty - 2, &lcd->com_rotation) ?:
	       sim_part_property(part, "booster", 2, 6, &lcd->wired_booster);
}

static int st7565r_probe(struct platform_device *pdev)
{
	struct st7565r *lcd = devm_sim_chip_alloc(&pdev->dev, sizeof(*lcd), &st7565r_ops, 3000);
	int ret;

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	ret = st7565r_parse_glass(lcd);
	if (ret)
		return ret;

	lcd->timing = st7565r_timings;
	while (lcd->timing->vdd_mv > lcd->chip.vdd_mv)
		lcd->timing++;
	lcd->chip.glass.size = lcd->width * lcd->height + 1;
	return devm_sim_chip_add(&lcd->chip);
}

static const struct of_device_id st7565r_ids[] = {
	{ .compatible = "monolcd,sim-st7565r" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565r_ids);

struct platform_driver sim_st7565r_driver = {
	.driver = {
		.name = "monolcd-sim-st7565r",
		.of_match_table = st7565r_ids,
	},
	.probe = st7565r_probe,
};
