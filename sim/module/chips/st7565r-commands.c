// SPDX-License-Identifier: GPL-2.0-only
/* What each byte does to the ST7565R's registers and RAM. */

#include "chips/st7565r.h"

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

void st7565r_hard_reset(struct st7565r *lcd)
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

void st7565r_argument(struct st7565r *lcd, u8 byte)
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

void st7565r_command(struct st7565r *lcd, u8 byte)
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

void st7565r_data(struct st7565r *lcd, u8 byte)
{
	unsigned int address = lcd->page * COLUMNS + lcd->column;

	if (lcd->pending) {
		sim_report(&lcd->chip.part, SIM_ARGUMENT, "data %02X as an argument", byte);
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
