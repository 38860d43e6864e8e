// SPDX-License-Identifier: GPL-2.0-only
/* A chip that takes anything, so that other drivers can run on these buses. */

#include "chips/chip.h"

static const struct sim_target_ops sink_bus_ops;

static const struct sim_chip_ops sink_ops = {
	.type = "sink",
	.on_bus = &sink_bus_ops,
};

static int sink_probe(struct platform_device *pdev)
{
	struct sim_chip *chip = devm_sim_chip_alloc(&pdev->dev, sizeof(*chip), &sink_ops, 3300);

	return IS_ERR(chip) ? PTR_ERR(chip) : devm_sim_chip_add(chip);
}

static const struct of_device_id sink_ids[] = {
	{ .compatible = "monolcd,sim-sink" },
	{ }
};
MODULE_DEVICE_TABLE(of, sink_ids);

struct platform_driver sim_sink_driver = {
	.driver = {
		.name = "monolcd-sim-sink",
		.of_match_table = sink_ids,
	},
	.probe = sink_probe,
};
