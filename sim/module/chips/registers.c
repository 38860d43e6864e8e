// SPDX-License-Identifier: GPL-2.0-only
/* Showing and scrambling a model's registers and RAMs, by its table of them. */

#include <linux/string.h>

#include "chips/chip.h"

static bool register_exists(const struct sim_chip *chip, const struct sim_register *reg)
{
	return (reg->needs & chip->features) == reg->needs;
}

static u8 *register_bytes(struct sim_chip *chip, const struct sim_register *reg)
{
	return (u8 *)chip + reg->offset;
}

u8 sim_random(struct sim_chip *chip, u8 min, u8 max)
{
	return min + prandom_u32_state(&chip->random) % (max - min + 1);
}

void sim_registers_fill_ram(struct sim_chip *chip)
{
	const struct sim_register *reg;
	unsigned int i;

	for (reg = chip->ops->registers; reg && reg->name; reg++) {
		if (reg->len == 1 || !register_exists(chip, reg))
			continue;
		for (i = 0; i < reg->len; i++)
			register_bytes(chip, reg)[i] = sim_random(chip, reg->min, reg->max);
	}
}

static u8 register_other_value(struct sim_chip *chip, const struct sim_register *reg, u8 old)
{
	u8 value = sim_random(chip, reg->min, reg->max - 1);

	return value == old ? reg->max : value;
}

int sim_registers_scramble(struct sim_chip *chip, char *args)
{
	const char *name = sim_next_word(&args);
	const struct sim_register *reg;
	bool chosen = args;
	unsigned int i;
	u32 value = 0;
	u8 *bytes;

	for (reg = chip->ops->registers; reg && reg->name; reg++) {
		if (strcmp(reg->name, name) || !register_exists(chip, reg))
			continue;
		if (chosen && sim_next_number(&args, reg->min, reg->max, &value))
			return -EINVAL;

		bytes = register_bytes(chip, reg);
		for (i = 0; i < reg->len; i++)
			bytes[i] = chosen ? value : register_other_value(chip, reg, bytes[i]);
		return 0;
	}
	return -EINVAL;
}

void sim_registers_show(struct sim_chip *chip, struct sim_json *json)
{
	const struct sim_register *reg;

	sim_json_open(json, "registers", '{');
	for (reg = chip->ops->registers; reg && reg->name; reg++)
		if (reg->len == 1 && register_exists(chip, reg))
			sim_json_int(json, reg->name, *register_bytes(chip, reg));
	sim_json_close(json, '}');

	sim_json_open(json, "ram", '{');
	for (reg = chip->ops->registers; reg && reg->name; reg++)
		if (reg->len > 1 && register_exists(chip, reg))
			sim_json_hex(json, reg->name, register_bytes(chip, reg), reg->len);
	sim_json_close(json, '}');
}
