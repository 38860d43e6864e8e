/* SPDX-License-Identifier: GPL-2.0-only */
/* A plan of mishaps for one chip, placed by counting the transfers that it is sent. */
#ifndef SIM_PLAN_H
#define SIM_PLAN_H

#include "part.h"

#define SIM_PLAN_STEPS		4
#define SIM_PLAN_LENGTHS	256

enum sim_mishap { SIM_NO_MISHAP, SIM_LOST, SIM_TAKEN, SIM_DIP, SIM_NO_SUPPLY };

/**
 * struct sim_plan_step - one mishap
 * @mishap: its kind
 * @nth: its transfer, or its enable of the supply, counting from 1 after the last mishap
 * @place: its byte or bit in that transfer, counting from 0
 */
struct sim_plan_step {
	enum sim_mishap mishap;
	u32 nth;
	u32 place;
};

/**
 * struct sim_plan - mishaps to come, and what has passed since the last
 * @steps: the first is the next
 * @armed: their number
 * @cutting: besides, every transfer loses its byte or bit number @cut, if it has one
 * @cut: see @cutting
 * @dip: takes the chip's power away
 * @dips: how many of its mishaps were that, since the last clear
 * @struck: how many there were in all
 * @enables: attempts to turn the supply on
 * @transfers: transfers begun
 * @lengths: bytes or bits of the first of those
 * @place: bytes or bits so far of the last
 */
struct sim_plan {
	struct sim_plan_step steps[SIM_PLAN_STEPS];
	unsigned int armed;
	bool cutting;
	u32 cut;
	void (*dip)(struct sim_plan *plan);
	u32 dips, struck;

	u32 enables, transfers;
	u32 lengths[SIM_PLAN_LENGTHS];
	u32 place;
};

/* All of these need sim_lock. */
enum sim_mishap sim_plan_advance(struct sim_plan *plan, bool first);
bool sim_plan_enable_fails(struct sim_plan *plan);
int sim_plan_command(struct sim_plan *plan, const char *verb, char *args);
void sim_plan_clear(struct sim_plan *plan);
void sim_plan_show(const struct sim_plan *plan, struct sim_json *json);

#endif
