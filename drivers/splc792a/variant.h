/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_VARIANT_H
#define SPLC792A_VARIANT_H

#include <linux/types.h>

#include "encode.h"
#include "rom.h"

#define SPLC792A_MAX_RATIO	7

struct splc792a_variant {
	/* VLCD = gain x reference x (offset + contrast) / divisor */
	u16 gains[SPLC792A_MAX_RATIO + 1];	/* thousandths */
	u16 reference_mv;			/* 0 for VDD */
	u8 offset;
	u8 divisor;

	u8 bias;
	u8 ratio;
	u8 contrast;
	u8 contrast_5v;
	enum splc792a_rom rom;
};

extern const struct splc792a_variant splc792a_variant;
extern const struct splc792a_variant splc792a_st7032_variant;

unsigned int splc792a_max_contrast(const struct splc792a_variant *variant,
				   const struct splc792a_drive *drive);

#endif
