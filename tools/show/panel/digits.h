/* SPDX-License-Identifier: GPL-2.0-only */
/* What a segment display's device tree says of its digits */

#ifndef SHOW_DIGITS_H
#define SHOW_DIGITS_H

#include "panel/panel.h"

struct digits {
	struct row_shape rows[MAX_ROWS];	/* one that is missing has no width */
	u8 wired[SEGMENT_RAM_MAX];		/* the bits of the RAM that are parts of digits */
};

bool digits_read(const struct panel *panel, int addresses, struct digits *digits);

#endif
