/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's GPIOs, as VDD comes and goes. */

#ifndef MONOLCD_LINES_H
#define MONOLCD_LINES_H

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "compat.h"
#include "sync.h"

/* The most that any of the data sheets asks for */
#define MONOLCD_RESET_PULSE_US	1000
#define MONOLCD_RESET_SLACK_US	100

/* Set the level of a line that becomes an input once freed. Not every controller can. */
static inline void monolcd_pull(struct gpio_desc *line, bool up)
{
	enum pin_config_param pull = up ? PIN_CONFIG_BIAS_PULL_UP : PIN_CONFIG_BIAS_PULL_DOWN;

	gpiod_set_config(line, pinconf_to_config_packed(pull, 1));
}

/* Get the optional reset pin. It starts asserted, as it is to be while VDD rises. */
static inline int devm_monolcd_reset_get(struct device *dev, struct gpio_desc **reset)
{
	int ret;

	/* Not asserted yet, as a failure in here would free it again after half a pulse. */
	*reset = devm_gpiod_get_optional(dev, "reset", GPIOD_ASIS);
	ret = IS_ERR(*reset) ? PTR_ERR(*reset) : gpiod_direction_output(*reset, 1);
	if (ret)
		return dev_err_probe(dev, ret, "reset-gpios must name a free GPIO\n");

	/* A reset after the unbind would undo what the last update left. */
	if (!device_property_present(dev, "vdd-supply"))
		monolcd_pull(*reset, gpiod_is_active_low(*reset));

	/* Should the probe fail from here on, the pulse is still a whole one. */
	fsleep(MONOLCD_RESET_PULSE_US);

	return 0;
}

/* Pulse the reset pin, if there is one, and wait for the chip to be ready. */
static inline int monolcd_reset(struct gpio_desc *reset, unsigned int ready_us)
{
	int ret;

	ret = monolcd_gpiod_set(reset, 1);
	if (ret)
		return ret;
	usleep_range(MONOLCD_RESET_PULSE_US, MONOLCD_RESET_PULSE_US + MONOLCD_RESET_SLACK_US);

	ret = monolcd_gpiod_set(reset, 0);
	if (ret)
		return ret;
	usleep_range(ready_us, ready_us + MONOLCD_RESET_SLACK_US);

	return 0;
}

/* A high line powers the chip by its input. Nobody can try again once VDD is off. */
static inline void monolcd_lower(struct gpio_desc *line)
{
	unsigned int attempts = MONOLCD_ATTEMPTS;

	while (gpiod_direction_output_raw(line, 0) && --attempts)
		fsleep(USEC_PER_MSEC);
	monolcd_pull(line, false);
}

#endif
