/* SPDX-License-Identifier: GPL-2.0-only */
/* Sizes of type, and drawing characters in them */

#ifndef SHOW_TYPE_H
#define SHOW_TYPE_H

#include "text/font.h"
#include "text/text.h"

#define MAX_TYPES	160

/* A font at one size. Characters that it lacks come from the other fonts. */
struct type {
	enum font font;
	int size;		/* see font.h */
	int width, height;	/* of a cell. The user's font has a width for each character. */
	int baseline;
};

/* From the largest to the smallest, and never empty */
struct types {
	int count;
	struct type list[MAX_TYPES];
};

bool type_can_draw(void);
bool type_needs_unifont(u32 c);
void types_within(struct types *types, int height, bool unifont);
int type_advance(const struct type *type, u32 c);
void type_draw(const struct type *type, const struct cell *cell, struct bitmap *to, int x, int y);

#endif
