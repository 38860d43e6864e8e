/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_SLOTS_H
#define SPLC792A_SLOTS_H

#include <linux/types.h>

#include "encode.h"

struct splc792a_slots {
	u16 drawing[SPLC792A_SLOTS];	/* 0 for none; kept after use, as a cache */
	u8 shown;			/* a bit for each that the last screen needed */
};

/* A cell's claim to a slot */
struct splc792a_claim {
	u16 drawing;
	u8 rank;
	u8 x;
	u8 y;
};

int splc792a_slots_find(const struct splc792a_slots *slots, u16 drawing);
void splc792a_slots_assign(struct splc792a_slots *slots, u8 reserved, u8 defined,
			   const struct splc792a_claim *claims, unsigned int count);

#endif
