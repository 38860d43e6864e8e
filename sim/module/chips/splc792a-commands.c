// SPDX-License-Identifier: GPL-2.0-only
/* What each byte does to the SPLC792A's registers and RAMs. */

#include "chips/splc792a.h"

#define FOLLOWER_NS	(200 * NSEC_PER_MSEC)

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

void splc792a_clear_display(struct splc792a *lcd)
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

void splc792a_instruction(struct splc792a *lcd, u8 byte, s64 now)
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

void splc792a_data(struct splc792a *lcd, u8 byte)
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

void splc792a_reset(struct splc792a *lcd, s64 when)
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
