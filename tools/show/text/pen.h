/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of a terminal's state that decides how the next character looks */

#ifndef SHOW_PEN_H
#define SHOW_PEN_H

#include "show.h"

/* It starts as all zeros. */
struct pen {
	bool reverse;
	bool draws_lines[2];	/* the character set G0 or G1 is the VT100's line drawing set */
	bool uses_g1;
};

void pen_set_rendition(struct pen *pen, const int *parameters, int count);
u32 pen_translate(const struct pen *pen, u32 c);

#endif
