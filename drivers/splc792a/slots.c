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

/* Of the slots in @free: an empty one, else one that the glass does not show. */
static unsigned int splc792a_slots_pick(const struct splc792a_slots *slots, u8 free)
{
	unsigned int slot;

	for (slot = 0; slot < SPLC792A_SLOTS; slot++) {
		if (free & BIT(slot) && !slots->drawing[slot])
			return slot;
	}

	return __ffs((free & ~slots->shown) ?: free);
}

/**
 * splc792a_slots_assign() - find slots for the drawings of a screen
 * @slots: the slots
 * @reserved: a bit for each slot that is the user's
 * @needed: the drawings, in reading order, with any repeats
 * @count: length of @needed
 *
 * A drawing keeps its slot while it is needed. If slots run out, the last of
 * the newcomers get none.
 */
void splc792a_slots_assign(struct splc792a_slots *slots, u8 reserved,
			   const u16 *needed, unsigned int count)
{
	u8 free = ~reserved;
	unsigned int i;
	int slot;

	for (slot = 0; slot < SPLC792A_SLOTS; slot++) {
		if (reserved & BIT(slot))
			slots->drawing[slot] = 0;
	}

	for (i = 0; i < count; i++) {
		slot = splc792a_slots_find(slots, needed[i]);
		if (slot >= 0)
			free &= ~BIT(slot);
	}

	for (i = 0; i < count && free; i++) {
		if (splc792a_slots_find(slots, needed[i]) >= 0)
			continue;
		slot = splc792a_slots_pick(slots, free);
		slots->drawing[slot] = needed[i];
		free &= ~BIT(slot);
	}

	slots->shown = ~(free | reserved);
}
