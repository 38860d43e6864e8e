// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO controller's pull-ups and pull-downs, and the ways to choose them. */

#include <linux/of.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "buses/gpio-controller.h"

/* As on a Raspberry Pi, these lines start pulled down and the others up. */
#define FIRST_PULLED_DOWN	9
#define LAST_PULLED_DOWN	27

/* Values of brcm,pull */
#define BRCM_PULL_DOWN		1
#define BRCM_PULL_UP		2

void sim_line_init(struct sim_gpio *gpio, unsigned int offset)
{
	struct sim_line *line = &gpio->lines[offset];

	line->gpio = gpio;
	line->pull_up = offset < FIRST_PULLED_DOWN || offset > LAST_PULLED_DOWN;
	line->level = line->pull_up;
	INIT_LIST_HEAD(&line->pins);
}

void sim_line_pull(struct sim_line *line, bool up)
{
	struct sim_access access = { .now = sim_now() };

	line->pull_up = up;
	if (sim_line_settle(line))
		sim_line_notify(line, SIM_LINE_EDGE, &access);
}

int sim_gpio_set_config(struct gpio_chip *chip, unsigned int offset, unsigned long config)
{
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);
	enum pin_config_param param = pinconf_to_config_param(config);
	unsigned long flags;

	if (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_PULL_DOWN)
		return -ENOTSUPP;

	spin_lock_irqsave(&sim_lock, flags);
	sim_line_pull(&gpio->lines[offset], param == PIN_CONFIG_BIAS_PULL_UP);
	spin_unlock_irqrestore(&sim_lock, flags);
	return 0;
}

/* One value of brcm,pull serves for every pin. */
static void sim_gpio_apply_group(struct sim_gpio *gpio, const struct device_node *group)
{
	u32 i, offset, pull = 0;

	for (i = 0; !of_property_read_u32_index(group, "brcm,pins", i, &offset); i++) {
		of_property_read_u32_index(group, "brcm,pull", i, &pull);
		if (offset >= SIM_GPIO_LINES || (pull != BRCM_PULL_UP && pull != BRCM_PULL_DOWN))
			continue;

		spin_lock_irq(&sim_lock);
		sim_line_pull(&gpio->lines[offset], pull == BRCM_PULL_UP);
		spin_unlock_irq(&sim_lock);
	}
}

static void sim_gpio_apply_all(struct sim_gpio *gpio, const char *property)
{
	struct device_node *user, *group;
	unsigned int i;

	for_each_node_with_property(user, property) {
		for (i = 0; (group = of_parse_phandle(user, property, i)); i++) {
			if (group->parent == gpio->part.dev->of_node)
				sim_gpio_apply_group(gpio, group);
			of_node_put(group);
		}
	}
}

/*
 * In place of a pin controller, which User Mode Linux lacks: whenever a driver
 * takes a line, set the pulls that any device asks for. The second name is for
 * kernels that would wait for a real one.
 */
int sim_gpio_request(struct gpio_chip *chip, unsigned int offset)
{
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);

	sim_gpio_apply_all(gpio, "pinctrl-0");
	sim_gpio_apply_all(gpio, "sim-pinctrl-0");
	return 0;
}
