/* SPDX-License-Identifier: GPL-2.0-only */
/* Signs such as ✓ and ⛅, at the sizes that no font has them in */

#ifndef SHOW_SYMBOL_H
#define SHOW_SYMBOL_H

#include "text/font.h"

bool is_symbol(u32 c);
bool symbol_render_small(u32 c, struct glyph *glyph);
bool symbol_render_large(u32 c, int width, int height, struct bitmap *ink);

#endif
