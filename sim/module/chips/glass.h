/* SPDX-License-Identifier: GPL-2.0-only */
/* What a viewer sees, and has seen since the last clear. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include <linux/bits.h>

#include "part.h"

/* Marks a spot that shows RAM not written since power-on. */
#define SIM_UNWRITTEN BIT_ULL(63)

/**
 * struct sim_glass - a glass and its history
 * @spots: each dot, cell or segment, coded as the chip likes; 0 is blank
 * @size: their number
 * @unwritten: how many have SIM_UNWRITTEN
 * @dirty: some have changed since the last commit
 * @moves: how often each has changed, up to 2
 * @states: past states, each its time and then its spots
 * @max_states: room in @states
 * @changes: states after the first
 * @changed_ns: time of the last
 * @flickers: spots that have changed twice
 * @garbage: states with an unwritten spot
 */
struct sim_glass {
	u64 *spots;
	unsigned int size;
	unsigned int unwritten;
	bool dirty;
	u8 *moves;
	u64 *states;
	unsigned int max_states;
	u64 changes;
	s64 changed_ns;
	unsigned int flickers;
	u64 garbage;
};

struct sim_chip;

int devm_sim_glass_init(struct device *dev, struct sim_glass *glass);

/* These need sim_lock. */
void sim_glass_set(struct sim_glass *glass, unsigned int index, u64 value);
void sim_glass_commit(struct sim_chip *chip, s64 now);
void sim_glass_clear(struct sim_glass *glass);
void sim_glass_show(struct sim_chip *chip, struct sim_json *json);
void sim_glass_show_history(struct sim_chip *chip, struct sim_json *json);

#endif
