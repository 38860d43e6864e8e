/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLCD_RESET_H
#define MONOLCD_RESET_H

#include <linux/delay.h>

#include "compat.h"

/* The most that any of the data sheets asks for */
#define MONOLCD_RESET_PULSE_US	1000
#define MONOLCD_RESET_SLACK_US	100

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

#endif
