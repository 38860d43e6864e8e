// SPDX-License-Identifier: GPL-2.0-only
/* What differs between the SPLC792A and the ST7032: drive voltage and ROM. */

#include <linux/minmax.h>

#include "variant.h"

#define SPLC792A_MAX_VLCD_MV	7000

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
	.rom = SPLC792A_ROM_ASCII,
};

/* The defaults give about 4.5 V, which suits the common 1/5 bias modules. */
const struct splc792a_variant splc792a_st7032_variant = {
	.gains = { 1000, 1250, 1500, 1800, 2000, 2500, 3000, 3750 },
	.offset = 36,
	.divisor = 100,
	.bias = 5,
	.ratio = 4,
	.contrast = 32,
	.contrast_5v = 10,
	.rom = SPLC792A_ROM_ST7032,
};

unsigned int splc792a_max_contrast(const struct splc792a_variant *variant,
				   const struct splc792a_drive *drive)
{
	unsigned int reference_mv = variant->reference_mv ?: (drive->booster ? 3300 : 5000);
	unsigned int steps = SPLC792A_MAX_VLCD_MV * 1000U * variant->divisor /
			     (variant->gains[drive->ratio] * reference_mv);

	return min_t(unsigned int, steps - variant->offset, SPLC792A_MAX_CONTRAST);
}
