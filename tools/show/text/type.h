/* SPDX-License-Identifier: GPL-2.0-only */
/* Sizes of type, and drawing characters in them */

#ifndef SHOW_TYPE_H
#define SHOW_TYPE_H

#include "text/font.h"
#include "text/text.h"

#define MAX_TYPES	256

/* A font at one size. Characters that it lacks come from the other fonts. */
struct type {
	enum font font;
	int size;		/* see font.h */
	int width, height;	/* of a cell. The user's font has a width for each character. */
	int baseline;
	bool large;		/* for a large line, in which a symbol is as tall as a digit */
};

/* From the largest to the smallest, and never empty */
struct types {
	int count;
	struct type list[MAX_TYPES];
};

/* What the types are listed for */
enum {
	TYPES_UNIFONT = 1,	/* only those in which Unifont is crisp */
	TYPES_ENLARGED = 2,	/* the user's bitmap font may be enlarged */
};

/* type.c */
bool type_can_draw(void);
bool type_needs_unifont(u32 c);
void types_within(struct types *types, int height, int flags);
int type_dejavu_size(int width, int height);
int type_advance(const struct type *type, u32 c);

/* glyph.c */
struct area type_ink(const struct type *type, u32 c);
void type_draw(const struct type *type, const struct line *line, struct bitmap *to, int x, int y);
void type_reverse(const struct type *type, const struct line *line, struct bitmap *to,
		  struct area row);

#endif
