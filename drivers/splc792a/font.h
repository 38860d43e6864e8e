/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_FONT_H
#define SPLC792A_FONT_H

#include <linux/types.h>

/* For a character that the ROM lacks. Those that look the same have the same drawing; 0 is none. */
u16 splc792a_font_drawing(u32 c);
void splc792a_font_draw(u16 drawing, u8 rows[8]);

#endif
