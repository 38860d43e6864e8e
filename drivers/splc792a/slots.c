// SPDX-License-Identifier: GPL-2.0-only
/* Sharing the eight CGRAM slots between the drawings on the screen. */

#include <linux/bitops.h>
#include <linux/errno.h>

#include "slots.h"

/* Return: the slot that holds @drawing, or -ENOENT. */
int splc792a_slots_find(const struct splc792a_slots *slots, u16 drawing)
{
	int slot;

	for (slot = 0; drawing && slot < SPLC792A_SLOTS; slot++) {
		if (slots->drawing[slot] == drawing)
			return slot;
	}

	return -ENOENT;
}

/*
 * Return: the best of the @claims that is not among the @winners yet, or 0.
 * Among equals, a drawing that is on the glass stays; then the first wins.
 */
static u16 splc792a_slots_best(const struct splc792a_slots *slots,
			       const struct splc792a_slots *winners,
			       const struct splc792a_claim *claims, unsigned int count)
{
	int slot, score, best_score = -1;
	u16 best = 0;

	for (; count--; claims++) {
		if (splc792a_slots_find(winners, claims->drawing) >= 0)
			continue;

		slot = splc792a_slots_find(slots, claims->drawing);
		score = 2 * claims->rank + (slot >= 0 && slots->shown & BIT(slot));
		if (score > best_score) {
			best_score = score;
			best = claims->drawing;
		}
	}

	return best;
}

/* Of the slots in @free, one that is not on the glass, not the user's, and empty, if possible */
static unsigned int splc792a_slots_pick(const struct splc792a_slots *slots, u8 free, u8 defined)
{
	unsigned int slot;

	if (free & ~slots->shown)
		free &= ~slots->shown;
	if (free & ~defined)
		free &= ~defined;

	for (slot = 0; slot < SPLC792A_SLOTS; slot++) {
		if (free & BIT(slot) && !slots->drawing[slot])
			return slot;
	}

	return __ffs(free);
}

/**
 * splc792a_slots_assign() - find slots for the drawings of a screen
 * @slots: the slots
 * @reserved: a bit for each slot whose own code is on the screen
 * @defined: a bit for each slot that the user has defined; these are lent last
 * @claims: in reading order, with any repeats
 * @count: length of @claims
 *
 * The highest ranks get a slot, and a drawing that has one already stays in it.
 */
void splc792a_slots_assign(struct splc792a_slots *slots, u8 reserved, u8 defined,
			   const struct splc792a_claim *claims, unsigned int count)
{
	struct splc792a_slots winners = {};
	u8 taken = reserved;
	unsigned int i;
	int slot;

	for (slot = 0; slot < SPLC792A_SLOTS; slot++) {
		if (reserved & BIT(slot))
			slots->drawing[slot] = 0;
	}

	for (i = 0; i < SPLC792A_SLOTS - hweight8(reserved); i++) {
		winners.drawing[i] = splc792a_slots_best(slots, &winners, claims, count);
		slot = splc792a_slots_find(slots, winners.drawing[i]);
		if (slot >= 0)
			taken |= BIT(slot);
	}

	for (i = 0; i < SPLC792A_SLOTS && winners.drawing[i]; i++) {
		if (splc792a_slots_find(slots, winners.drawing[i]) >= 0)
			continue;
		slot = splc792a_slots_pick(slots, ~taken, defined);
		slots->drawing[slot] = winners.drawing[i];
		taken |= BIT(slot);
	}

	slots->shown = taken;
}
