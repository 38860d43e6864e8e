/* SPDX-License-Identifier: GPL-2.0-only */
/* The options that decide how text looks */

#ifndef SHOW_STYLE_H
#define SHOW_STYLE_H

#include "text/text.h"

enum align {
	ALIGN_DEFAULT,
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

struct style {
	enum align align;
	int row_height;		/* 0 for the largest that fits */
	bool designed;		/* --layout */
	bool big[TEXT_LINES];	/* the lines that --big names, from 0 */
};

/* Return: how much of the @spare room goes to the left of a line. The default is to centre it. */
static inline int align_offset(enum align align, int spare)
{
	return align == ALIGN_LEFT ? 0 : align == ALIGN_RIGHT ? spare : (spare + 1) / 2;
}

#endif
