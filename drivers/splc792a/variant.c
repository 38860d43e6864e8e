// SPDX-License-Identifier: GPL-2.0-only
/* What differs between the SPLC792A and the ST7032: drive voltage and ROM. */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "utf8.h"
#include "variant.h"

#define SPLC792A_MAX_VLCD_MV	7000

#define KATAKANA_FIRST		0xff61
#define KATAKANA_LAST		0xff9f
#define KATAKANA_CODE		0xa1

/*
 * The ST7032-0D, model-labelled from the dot patterns in its data sheet. Row 0
 * is left out, as the glass decides how much of it CGRAM replaces.
 */
static const u16 st7032_rom[256] = {
	[0x10] = 0x2122, 0x2020, 0x00a7, 0x00b6, 0x0393, 0x0394, 0x0398, 0x039b,
	[0x18] = 0x039e, 0x03a0, 0x03a3, 0x03a5, 0x03a6, 0x03a8, 0x03a9, 0x03b1,
	[0x7e] = 0x2192, 0x2190,
	[0x80] = 0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7,
	[0x88] = 0x00ea, 0x00eb, 0x00e8, 0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5,
	[0x90] = 0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
	[0x98] = 0x00ff, 0x00d6, 0x00dc, 0x00f1, 0x00d1, 0x00aa, 0x00ba, 0x00bf,
	[0xe0] = 0x00e1, 0x00ed, 0x00f3, 0x00fa, 0x00a2, 0x00a3, 0x00a5, 0x0000,
	[0xe8] = 0x0192, 0x00a1, 0x00c3, 0x00e3, 0x00d5, 0x00f5, 0x00d8, 0x00f8,
	[0xf0] = 0x02d9, 0x00a8, 0x00b0, 0x02cb, 0x00b4, 0x00bd, 0x00bc, 0x00d7,
	[0xf8] = 0x00f7, 0x2264, 0x2265, 0x00ab, 0x00bb, 0x2260, 0x221a, 0x203e,
};

/* The defaults give the FM1602LF its 6.0 V. No ROM chart is known for it. */
const struct splc792a_variant splc792a_variant = {
	.gains = { 1818, 2222, 2667, 3333, 3636, 4000, 4444, 5000 },
	.reference_mv = 1750,
	.offset = 177,
	.divisor = 240,
	.bias = 4,
	.ratio = 4,
	.contrast = 49,
	.contrast_5v = 49,
};

/* The defaults give about 4.5 V, which suits the common 1/5 bias modules. */
const struct splc792a_variant st7032_variant = {
	.gains = { 1000, 1250, 1500, 1800, 2000, 2500, 3000, 3750 },
	.offset = 36,
	.divisor = 100,
	.bias = 5,
	.ratio = 4,
	.contrast = 32,
	.contrast_5v = 10,
	.rom = st7032_rom,
};

unsigned int splc792a_max_contrast(const struct splc792a_variant *variant,
				   const struct splc792a_drive *drive)
{
	unsigned int reference_mv = variant->reference_mv ?: (drive->booster ? 3300 : 5000);
	unsigned int steps = SPLC792A_MAX_VLCD_MV * 1000U * variant->divisor /
			     (variant->gains[drive->ratio] * reference_mv);

	return min_t(unsigned int, steps - variant->offset, SPLC792A_MAX_CONTRAST);
}

/* Return: the code that is known to show @character, or -ENOENT. */
int splc792a_rom_code(const struct splc792a_variant *variant, u16 character)
{
	int code;

	if (splc792a_is_rom(character))
		return character & 0xff;

	/* Japanese ROMs have a yen sign and an arrow for the backslash and the tilde. */
	if (character >= ' ' && character < '~' && character != '\\')
		return character;

	if (!variant->rom)
		return -ENOENT;

	if (character >= KATAKANA_FIRST && character <= KATAKANA_LAST)
		return character - KATAKANA_FIRST + KATAKANA_CODE;

	for (code = 0; code < 256; code++) {
		if (variant->rom[code] == character)
			return code;
	}

	return -ENOENT;
}
