// SPDX-License-Identifier: GPL-2.0-only
/* What a viewer sees, and has seen since the last clear. */

#include <linux/slab.h>

#include "chips/chip.h"

#define MAX_STATES	256
#define HISTORY_BYTES	SZ_2M

static u64 *glass_state(const struct sim_glass *glass, unsigned int index)
{
	return glass->states + index * (1 + glass->size);
}

static void glass_record(struct sim_glass *glass, s64 now)
{
	u64 *state;

	if (glass->changes >= glass->max_states)
		return;
	state = glass_state(glass, glass->changes);
	state[0] = now;
	memcpy(state + 1, glass->spots, glass->size * sizeof(*state));
}

void sim_glass_set(struct sim_glass *glass, unsigned int index, u64 value)
{
	u64 difference = glass->spots[index] ^ value;

	if (!difference)
		return;
	glass->spots[index] = value;
	if (difference & SIM_UNWRITTEN)
		glass->unwritten += value & SIM_UNWRITTEN ? 1 : -1;
	if (difference == SIM_UNWRITTEN)
		return;

	glass->dirty = true;
	if (glass->moves[index] < 2 && ++glass->moves[index] == 2)
		glass->flickers++;
}

/* The spots set since the last call make one new state. */
void sim_glass_commit(struct sim_chip *chip, s64 now)
{
	struct sim_glass *glass = &chip->glass;

	sim_report_state(&chip->part, SIM_GARBAGE, glass->unwritten,
			 "%u spots show unwritten RAM", glass->unwritten);
	if (!glass->dirty)
		return;

	glass->dirty = false;
	glass->changes++;
	glass->changed_ns = now;
	if (glass->unwritten)
		glass->garbage++;
	glass_record(glass, now);
}

void sim_glass_clear(struct sim_glass *glass)
{
	memset(glass->moves, 0, glass->size);
	glass->changes = 0;
	glass->changed_ns = 0;
	glass->flickers = 0;
	glass->garbage = !!glass->unwritten;
	glass_record(glass, sim_now());
}

static void glass_show_spots(struct sim_chip *chip, const u64 *spots, struct sim_json *json)
{
	sim_json_open(json, "glass", '{');
	if (chip->ops->show_glass)
		chip->ops->show_glass(chip, spots, json);
	sim_json_close(json, '}');
}

void sim_glass_show(struct sim_chip *chip, struct sim_json *json)
{
	const struct sim_glass *glass = &chip->glass;

	glass_show_spots(chip, glass->spots, json);
	sim_json_int(json, "changes", glass->changes);
	sim_json_int(json, "changed_ns", glass->changed_ns);
	sim_json_int(json, "flickers", glass->flickers);
	sim_json_int(json, "garbage", glass->garbage);
}

void sim_glass_show_history(struct sim_chip *chip, struct sim_json *json)
{
	const struct sim_glass *glass = &chip->glass;
	unsigned int i;

	sim_json_bool(json, "complete", glass->changes < glass->max_states);
	sim_json_open(json, "states", '[');
	for (i = 0; i <= glass->changes && i < glass->max_states; i++) {
		const u64 *state = glass_state(glass, i);

		sim_json_open(json, NULL, '{');
		sim_json_int(json, "time_ns", state[0]);
		glass_show_spots(chip, state + 1, json);
		sim_json_close(json, '}');
	}
	sim_json_close(json, ']');
}

static void glass_free(void *states)
{
	kvfree(states);
}

/* The chip has set @glass->size. */
int devm_sim_glass_init(struct device *dev, struct sim_glass *glass)
{
	size_t state_bytes = (1 + glass->size) * sizeof(*glass->states);

	glass->max_states = min_t(size_t, MAX_STATES, HISTORY_BYTES / state_bytes);
	glass->spots = devm_kcalloc(dev, glass->size, sizeof(*glass->spots), GFP_KERNEL);
	glass->moves = devm_kzalloc(dev, glass->size, GFP_KERNEL);
	if (!glass->spots || !glass->moves)
		return -ENOMEM;

	glass->states = kvmalloc_array(glass->max_states, state_bytes, GFP_KERNEL);
	if (!glass->states)
		return -ENOMEM;
	return devm_add_action_or_reset(dev, glass_free, glass->states);
}
