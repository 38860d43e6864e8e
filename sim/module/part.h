/* SPDX-License-Identifier: GPL-2.0-only */
/* A part is anything on the board that has a debugfs file: a bus or a chip. */
#ifndef SIM_PART_H
#define SIM_PART_H

#include <linux/sizes.h>

#include "json.h"
#include "rules.h"
#include "sim.h"

#define SIM_STATE_SIZE SZ_32K

/**
 * struct sim_part_ops - what kind of part this is
 * @show: add the state's fields, under sim_lock
 * @history: add the history's fields, under sim_lock; optional
 * @clear: zero the counts, under sim_lock
 * @command: run a command under sim_lock, or return -ENOENT if it is unknown
 * @traffic: run any other command, which may sleep; optional
 */
struct sim_part_ops {
	void (*show)(struct sim_part *part, struct sim_json *json);
	void (*history)(struct sim_part *part, struct sim_json *json);
	void (*clear)(struct sim_part *part);
	int (*command)(struct sim_part *part, const char *verb, char *args);
	int (*traffic)(struct sim_part *part, const char *verb, char *args);
};

/**
 * struct sim_part - a bus or a chip
 * @dev: its platform device
 * @type: its kind, for readers of the state
 * @ops: its operations
 * @injecting: a fault is at work, so nothing is reported
 * @misled: a dip has left the chip in a state that the host cannot know
 * @reports: broken rules
 */
struct sim_part {
	struct device *dev;
	const char *type;
	const struct sim_part_ops *ops;
	bool injecting;
	bool misled;
	struct sim_report reports[SIM_RULES];
};

int devm_sim_part_publish(struct sim_part *part);
void sim_part_show(struct sim_part *part, struct sim_json *json);
int sim_part_property(struct sim_part *part, const char *name, u32 min, u32 max, u32 *value);

char *sim_next_word(char **args);
int sim_next_number(char **args, u32 min, u32 max, u32 *value);

#endif
