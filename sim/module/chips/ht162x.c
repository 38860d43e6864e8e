// SPDX-License-Identifier: GPL-2.0-only
/* The HT162x parts: their commands, RAM and glass. */

#include <linux/bitfield.h>

#include "chips/ht162x.h"

#define SEGS		32
#define MAX_COMS	8

/* A spot for each SEG and COM, and then one for the drive */
#define DRIVE_SPOT	(SEGS * MAX_COMS)
#define DRIVE_BIAS	GENMASK(3, 0)
#define DRIVE_COMMONS	GENMASK(7, 4)

struct ht162x_part {
	unsigned int features;
	u32 bonded_segs;
};

static const struct ht162x_part ht1621_part = {
	DIE_1621 | HAS_RD | HAS_BZ | HAS_IRQ | HAS_OSCI | HAS_OSCO, GENMASK(31, 0),
};

/* In its 64-pin package; also the FCD1622's die. */
static const struct ht162x_part ht1622_part = {
	DIE_1622 | HAS_RD | HAS_BZ | HAS_IRQ | HAS_OSCI, GENMASK(31, 0),
};

static const struct ht162x_part fm1905_part = {
	DIE_1621, BIT(8) | BIT(11) | BIT(14) | BIT(17) | BIT(20) | BIT(23),
};

/* The even SEGs from 2 to 26 */
static const struct ht162x_part fm1906_part = {
	DIE_1621 | HAS_RD, 0x55555555 & GENMASK(26, 2),
};

#define BOTH (DIE_1621 | DIE_1622)

/* A code is the command if it equals @value under @mask. */
static const struct ht162x_opcode {
	u8 value, mask, dies;
	enum ht162x_command command;
} ht162x_opcodes[] = {
	{ 0x00, 0xff, BOTH,	SYS_DIS },
	{ 0x01, 0xff, BOTH,	SYS_EN },
	{ 0x02, 0xff, BOTH,	LCD_OFF },
	{ 0x03, 0xff, BOTH,	LCD_ON },
	{ 0x04, 0xff, BOTH,	TIMER_DIS },
	{ 0x05, 0xff, BOTH,	WDT_DIS },
	{ 0x06, 0xff, BOTH,	TIMER_EN },
	{ 0x07, 0xff, BOTH,	WDT_EN },
	{ 0x08, 0xff, BOTH,	TONE_OFF },
	{ 0x09, 0xff, DIE_1621,	TONE_ON },
	{ 0x0c, 0xfe, DIE_1621,	CLR_TIMER },
	{ 0x0d, 0xff, DIE_1622,	CLR_TIMER },
	{ 0x0e, 0xfe, DIE_1621,	CLR_WDT },
	{ 0x0f, 0xff, DIE_1622,	CLR_WDT },
	{ 0x14, 0xfc, DIE_1621,	XTAL },
	{ 0x18, 0xfc, BOTH,	RC },
	{ 0x1c, 0xfc, BOTH,	EXT },
	{ 0x20, 0xf8, DIE_1621,	BIAS },
	{ 0x28, 0xfc, DIE_1621,	BIAS },
	{ 0x40, 0xe0, BOTH,	TONE_4K },
	{ 0x60, 0xe0, DIE_1621,	TONE_2K },
	{ 0x60, 0xf0, DIE_1622,	TONE_2K },
	{ 0x80, 0xe8, BOTH,	IRQ_DIS },
	{ 0x88, 0xe8, BOTH,	IRQ_EN },
	{ 0xa0, 0xe0, DIE_1621,	RATE },
	{ 0xa0, 0xe8, DIE_1622,	RATE },
	{ 0xe0, 0xff, BOTH,	TEST },
	{ 0xe3, 0xff, BOTH,	NORMAL },
};

static const char *const ht162x_command_names[HT162X_COMMANDS] = {
	[SYS_DIS] = "SYS DIS",		[SYS_EN] = "SYS EN",
	[LCD_OFF] = "LCD OFF",		[LCD_ON] = "LCD ON",
	[TIMER_DIS] = "TIMER DIS",	[TIMER_EN] = "TIMER EN",
	[WDT_DIS] = "WDT DIS",		[WDT_EN] = "WDT EN",
	[TONE_OFF] = "TONE OFF",	[TONE_ON] = "TONE ON",
	[CLR_TIMER] = "CLR TIMER",	[CLR_WDT] = "CLR WDT",
	[XTAL] = "XTAL",		[RC] = "RC",
	[EXT] = "EXT",			[BIAS] = "BIAS",
	[TONE_4K] = "TONE 4K",		[TONE_2K] = "TONE 2K",
	[IRQ_DIS] = "IRQ DIS",		[IRQ_EN] = "IRQ EN",
	[RATE] = "RATE",		[TEST] = "TEST",
	[NORMAL] = "NORMAL",
};

static const char *const ht162x_mode_names[HT162X_MODES] = {
	[MODE_COMMAND] = "command",
	[MODE_WRITE] = "write",
	[MODE_READ] = "read",
	[MODE_MODIFY] = "modify",
};

#define REG(member, ...) { #member, offsetof(struct ht162x, member), __VA_ARGS__ }

/* Length, least and greatest value, and any feature that it needs */
static const struct sim_register ht162x_registers[] = {
	REG(system, 1, 0, 1),
	REG(lcd, 1, 0, 1),
	REG(tone, 1, 0, 1),
	REG(tone_4k, 1, 0, 1),
	REG(timer, 1, 0, 1),
	REG(watchdog, 1, 0, 1),
	REG(irq, 1, 0, 1),
	REG(rate, 1, 0, 7),
	REG(clock, 1, CLOCK_RC, CLOCK_EXTERNAL),
	REG(test, 1, 0, 1),
	REG(bias, 1, 2, 3, DIE_1621),
	REG(commons, 1, 2, 4, DIE_1621),
	REG(ram, 32, 0, 0xf, DIE_1621),
	REG(ram, 64, 0, 0xf, DIE_1622),
	{ }
};

/* SYS DIS cannot stop an external clock. */
bool ht162x_oscillating(const struct ht162x *ht)
{
	return ht->chip.powered && ht->fitted[ht->clock] &&
	       (ht->system || ht->clock == CLOCK_EXTERNAL);
}

static bool ht162x_lit(const struct ht162x *ht)
{
	return ht162x_oscillating(ht) && ht->system && ht->lcd && !ht->test;
}

static unsigned int ht162x_tone_hz(const struct ht162x *ht)
{
	if (!ht->tone || !ht->system || !ht162x_oscillating(ht) || !ht162x_has(ht, HAS_BZ))
		return 0;
	return ht->tone_4k ? 4000 : 2000;
}

/* A SEG has one nibble on the HT1621 and two on the HT1622, low COMs first. */
static void ht162x_draw_nibble(struct ht162x *ht, unsigned int address)
{
	unsigned int per_seg = ht->nibbles / SEGS, seg = address / per_seg;
	bool shown = ht162x_lit(ht) && ht->bonded_segs & BIT(seg);
	u64 unwritten = ht->written[address] ? 0 : SIM_UNWRITTEN;
	unsigned int bit, com = 4 * (address % per_seg);

	for (bit = 0; bit < 4; bit++, com++) {
		u64 spot = (ht->ram[address] >> bit & 1) | unwritten;

		sim_glass_set(&ht->chip.glass, seg * MAX_COMS + com,
			      shown && com < ht->commons ? spot : 0);
	}
}

static void ht162x_update(struct sim_chip *chip, s64 now)
{
	struct ht162x *ht = to_ht162x(chip);
	u64 drive = FIELD_PREP(DRIVE_BIAS, ht->bias) | FIELD_PREP(DRIVE_COMMONS, ht->commons);
	unsigned int address;

	for (address = 0; address < ht->nibbles; address++)
		ht162x_draw_nibble(ht, address);
	sim_glass_set(&chip->glass, DRIVE_SPOT, ht162x_lit(ht) ? drive : 0);
	sim_glass_commit(chip, now);
	ht162x_timer_update(ht, now);
}

/* No data sheet promises that RAM works, or lasts, under SYS DIS. */
void ht162x_write(struct ht162x *ht, unsigned int address, u8 nibble, s64 now)
{
	sim_chip_trace(&ht->chip, 'd', nibble);
	ht->ram[address] = nibble;
	ht->written[address] |= ht->system;
	ht162x_draw_nibble(ht, address);
	sim_glass_commit(&ht->chip, now);
}

static void ht162x_select_clock(struct ht162x *ht, enum ht162x_clock clock)
{
	ht->clock = clock;
	if (!ht->fitted[clock])
		sim_report(&ht->chip.part, SIM_CLOCK, "this chip has no %s",
			   clock == CLOCK_CRYSTAL ? "crystal" : "external clock");
}

static void ht162x_apply(struct ht162x *ht, enum ht162x_command command, u8 code)
{
	struct sim_part *part = &ht->chip.part;

	switch (command) {
	case SYS_DIS:
		memset(ht->written, 0, sizeof(ht->written));
		fallthrough;
	case SYS_EN:
		ht->system = command == SYS_EN;
		break;
	case LCD_ON:
		if (!ht->system || !ht->bias_set)
			sim_report(part, SIM_EARLY_DISPLAY, "LCD ON before %s",
				   ht->system ? "BIAS" : "SYS EN");
		fallthrough;
	case LCD_OFF:
		ht->lcd = command == LCD_ON;
		break;
	case TONE_ON:
		if (!ht162x_has(ht, HAS_BZ))
			sim_report(part, SIM_UNBONDED, "TONE ON without BZ pins");
		fallthrough;
	case TONE_OFF:
		ht->tone = command == TONE_ON;
		break;
	case TONE_4K:
	case TONE_2K:
		ht->tone_4k = command == TONE_4K;
		/* The HT1622 has no TONE ON; choosing a pitch starts it. */
		ht->tone |= ht162x_has(ht, DIE_1622);
		break;
	case RC:
		ht162x_select_clock(ht, CLOCK_RC);
		break;
	case XTAL:
		ht162x_select_clock(ht, CLOCK_CRYSTAL);
		break;
	case EXT:
		ht162x_select_clock(ht, CLOCK_EXTERNAL);
		break;
	case BIAS:
		ht->bias = 2 + (code & 1);
		ht->commons = 2 + (code >> 2 & 3);
		ht->bias_set = true;
		break;
	case TEST:
		sim_report(part, SIM_OPCODE, "%02X is the factory test", code);
		fallthrough;
	case NORMAL:
		ht->test = command == TEST;
		break;
	default:
		break;
	}
}

void ht162x_execute(struct ht162x *ht, u8 code, s64 now)
{
	const struct ht162x_opcode *op;

	sim_chip_trace(&ht->chip, 'c', code);
	for (op = ht162x_opcodes; op < ht162x_opcodes + ARRAY_SIZE(ht162x_opcodes); op++) {
		if ((code & op->mask) != op->value || !ht162x_has(ht, op->dies))
			continue;

		ht->count.commands[op->command]++;
		ht162x_timer_command(ht, op->command, code, now);
		ht162x_apply(ht, op->command, code);
		ht162x_update(&ht->chip, now);
		return;
	}
	sim_report(&ht->chip.part, SIM_OPCODE, "the %s has no command %02X", ht->chip.name, code);
}

static void ht162x_power_on(struct sim_chip *chip, s64 now, bool settled)
{
	struct ht162x *ht = to_ht162x(chip);
	bool fixed_drive = ht162x_has(ht, DIE_1622);

	ht->system = 0;
	ht->lcd = 0;
	ht->tone = 0;
	ht->clock = CLOCK_RC;
	ht->test = 0;
	/* No default is documented for the pitch, or for the HT1621's drive. */
	ht->tone_4k = sim_random(chip, 0, 1);
	ht->bias = fixed_drive ? 4 : sim_random(chip, 2, 3);
	ht->commons = fixed_drive ? MAX_COMS : sim_random(chip, 2, 4);
	ht->bias_set = fixed_drive;
	memset(ht->written, 0, sizeof(ht->written));

	ht162x_serial_power_on(ht, now, settled);
	ht162x_timer_power_on(ht, settled);
}

static void ht162x_show_counts(struct sim_json *json, const char *key, const char *const *names,
			       const u64 *counts, unsigned int len)
{
	sim_json_open(json, key, '{');
	while (len--)
		sim_json_int(json, *names++, *counts++);
	sim_json_close(json, '}');
}

static void ht162x_show(struct sim_chip *chip, struct sim_json *json)
{
	struct ht162x *ht = to_ht162x(chip);

	sim_json_bool(json, "oscillator", ht162x_oscillating(ht));
	sim_json_int(json, "tone_hz", ht162x_tone_hz(ht));
	sim_json_bool(json, "irq_low", chip->pins[SIM_PIN_IRQ].driving);
	sim_json_int(json, "irq_edges", ht->count.irq_edges);
	sim_json_int(json, "irq_ns", ht->count.irq_ns);
	sim_json_int(json, "expiries", ht->count.expiries);
	sim_json_int(json, "expiry_ns", ht->count.expiry_ns);
	sim_json_int(json, "bits", ht->count.bits);
	sim_json_int(json, "late_bits", ht->count.late_bits);
	sim_json_int(json, "frames", ht->count.frames);
	sim_json_int(json, "frame_bits", ht->count.frame_bits);
	sim_json_int(json, "frame_ns", ht->count.frame_ns);
	sim_json_int(json, "last_ns", ht->count.last_ns);
	sim_json_int(json, "turnarounds", ht->count.turnarounds);
	sim_json_int(json, "irqs_off_edges", ht->count.irqs_off_edges);
	ht162x_show_counts(json, "commands", ht162x_command_names, ht->count.commands,
			   HT162X_COMMANDS);
	ht162x_show_counts(json, "modes", ht162x_mode_names, ht->count.modes, HT162X_MODES);
}

static void ht162x_show_glass(struct sim_chip *chip, const u64 *spots, struct sim_json *json)
{
	unsigned int seg, com, coms;

	sim_json_open(json, "segments", '[');
	for (seg = 0; seg < SEGS; seg++) {
		for (com = 0, coms = 0; com < MAX_COMS; com++)
			coms |= (*spots++ & 1) << com;
		sim_json_int(json, NULL, coms);
	}
	sim_json_close(json, ']');
	sim_json_bool(json, "lit", *spots);
	sim_json_int(json, "bias", FIELD_GET(DRIVE_BIAS, *spots));
	sim_json_int(json, "commons", FIELD_GET(DRIVE_COMMONS, *spots));
}

static void ht162x_clear(struct sim_chip *chip)
{
	struct ht162x *ht = to_ht162x(chip);

	memset(&ht->count, 0, sizeof(ht->count));
}

static int ht162x_command(struct sim_chip *chip, const char *verb, char *args)
{
	struct ht162x *ht = to_ht162x(chip);
	u32 how, hz;

	if (!strcmp(verb, "drop-stretched")) {
		if (sim_next_number(&args, STRETCH_OBEY, STRETCH_GARBLE, &how))
			return -EINVAL;
		ht->on_stretch = how;
		return 0;
	}
	if (strcmp(verb, "rc-clock"))
		return -ENOENT;
	if (sim_next_number(&args, 22000, 40000, &hz))
		return -EINVAL;
	ht->rc_hz = hz;
	return 0;
}

static const struct sim_chip_ops ht162x_ops = {
	.type = "ht162x",
	.needed_pins = BIT(SIM_PIN_CS) | BIT(SIM_PIN_WR) | BIT(SIM_PIN_DATA),
	.registers = ht162x_registers,
	.power_on = ht162x_power_on,
	.power_off = ht162x_serial_power_off,
	.update = ht162x_update,
	.pin = ht162x_serial_pin,
	.show = ht162x_show,
	.show_glass = ht162x_show_glass,
	.clear = ht162x_clear,
	.command = ht162x_command,
};

static int ht162x_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct ht162x_part *part = device_get_match_data(dev);
	struct ht162x *ht = devm_sim_chip_alloc(dev, sizeof(*ht), &ht162x_ops, 3000);

	if (IS_ERR(ht))
		return PTR_ERR(ht);

	ht->chip.features = part->features;
	ht->chip.glass.size = DRIVE_SPOT + 1;
	ht->bonded_segs = part->bonded_segs;
	ht->nibbles = ht162x_has(ht, DIE_1622) ? 2 * SEGS : SEGS;
	ht->rc_hz = HT162X_NOMINAL_HZ;
	ht->fitted[CLOCK_RC] = true;
	ht->fitted[CLOCK_CRYSTAL] = ht162x_has(ht, HAS_OSCO) &&
				    device_property_read_bool(dev, "crystal");
	ht->fitted[CLOCK_EXTERNAL] = ht162x_has(ht, HAS_OSCI) &&
				     device_property_read_bool(dev, "external-clock");
	return devm_ht162x_timer_init(ht) ?: devm_sim_chip_add(&ht->chip);
}

static const struct of_device_id ht162x_ids[] = {
	{ .compatible = "monolcd,sim-ht1621", .data = &ht1621_part },
	{ .compatible = "monolcd,sim-ht1622", .data = &ht1622_part },
	{ .compatible = "monolcd,sim-fcd1622", .data = &ht1622_part },
	{ .compatible = "monolcd,sim-fm1905", .data = &fm1905_part },
	{ .compatible = "monolcd,sim-fm1906", .data = &fm1906_part },
	{ }
};
MODULE_DEVICE_TABLE(of, ht162x_ids);

struct platform_driver sim_ht162x_driver = {
	.driver = {
		.name = "monolcd-sim-ht162x",
		.of_match_table = ht162x_ids,
	},
	.probe = ht162x_probe,
};
