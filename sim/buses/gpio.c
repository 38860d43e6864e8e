// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller, and the lines that join it to chips' pins. */

#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "buses/bus.h"
#include "buses/gpio.h"
#include "compat.h"

/* As on a Raspberry Pi, these lines start pulled down and the others up. */
#define FIRST_PULLED_DOWN	9
#define LAST_PULLED_DOWN	27

/* Values of brcm,pull */
#define BRCM_PULL_DOWN		1
#define BRCM_PULL_UP		2

/* A Pi 5's link to its GPIOs sleeps after this long, and carries writes so far apart. */
#define LINK_IDLE_NS		32000
#define LINK_WRITE_NS		200

/**
 * struct sim_line - a wire
 * @gpio: its controller
 * @pins: the chips on it
 * @pull_up: its resistor pulls up, not down
 * @output: the host drives it
 * @value: the host's output latch
 * @level: the level that results from all of these
 */
struct sim_line {
	struct sim_gpio *gpio;
	struct list_head pins;
	bool pull_up;
	bool output;
	bool value;
	bool level;
};

struct sim_gpio {
	struct sim_part part;
	struct gpio_chip chip;
	struct sim_gpio_irq irq;
	struct sim_line lines[SIM_GPIO_LINES];
	u32 access_ns;
	u32 busy_ns;

	/* How long the link takes to wake; 0 if writes are not posted. */
	u32 wake_ns;
	s64 last_arrival;

	struct sim_fault fault;
	/* Edges up to the next stall, and between later ones; 0 for none. */
	u32 stall_in, stall_every;
	u32 stall_us;

	struct {
		u64 accesses, edges, stalls;
		s64 last_ns;
		unsigned int samples;
		char sampled[512 + 1];
	} count;
};

#define to_sim_gpio(p) container_of(p, struct sim_gpio, part)

enum sim_gpio_op { OP_GET, OP_SET, OP_INPUT, OP_OUTPUT };

/* Work out the line's level, and say whether it changed. */
static bool line_settle(struct sim_line *line)
{
	bool level = line->pull_up, low = false;
	struct sim_pin *pin;

	list_for_each_entry(pin, &line->pins, node) {
		level |= pin->driving;
		low |= pin->driving ? !pin->level : pin->pull_down;
	}
	if (low)
		level = false;
	if (line->output)
		level = line->value;
	if (level == line->level)
		return false;

	line->level = level;
	sim_gpio_irq_edge(&line->gpio->irq, line - line->gpio->lines, level);
	return true;
}

static void line_notify(struct sim_line *line, enum sim_line_event event,
			const struct sim_access *access)
{
	struct sim_pin *pin;

	if (sim_bypass)
		return;
	list_for_each_entry(pin, &line->pins, node)
		pin->notify(pin, event, access);
}

static void line_pull(struct sim_line *line, bool up)
{
	struct sim_access access = { .now = sim_now() };

	line->pull_up = up;
	if (line_settle(line))
		line_notify(line, SIM_LINE_EDGE, &access);
}

/* Look up a <&controller line> property. It is fine for there to be none. */
int sim_pin_find(struct device *dev, const char *property, struct sim_pin *pin)
{
	struct platform_device *controller;
	struct of_phandle_args spec;
	struct sim_gpio *gpio = NULL;
	int ret;

	ret = of_parse_phandle_with_fixed_args(dev->of_node, property, 1, 0, &spec);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(dev, ret, "%s must be <&controller line>\n", property);

	controller = of_find_device_by_node(spec.np);
	of_node_put(spec.np);
	if (controller && controller->dev.driver == &sim_gpio_driver.driver)
		gpio = platform_get_drvdata(controller);

	if (!gpio)
		ret = -EPROBE_DEFER;
	else if (spec.args[0] >= SIM_GPIO_LINES)
		ret = dev_err_probe(dev, -EINVAL, "%s names no line\n", property);
	/* The link makes the chip go before its lines do. */
	else if (!device_link_add(dev, &controller->dev, DL_FLAG_AUTOREMOVE_CONSUMER))
		ret = -EINVAL;
	else
		pin->line = &gpio->lines[spec.args[0]];
	platform_device_put(controller);
	return ret;
}

void sim_pin_connect(struct sim_pin *pin)
{
	if (pin->line) {
		list_add_tail(&pin->node, &pin->line->pins);
		line_settle(pin->line);
	}
}

void sim_pin_disconnect(struct sim_pin *pin)
{
	if (pin->line) {
		list_del(&pin->node);
		line_settle(pin->line);
		pin->line = NULL;
	}
}

/* An unwired pin is tied high. */
bool sim_pin_level(const struct sim_pin *pin)
{
	return !pin->line || pin->line->level;
}

bool sim_pin_host_drives(const struct sim_pin *pin)
{
	return pin->line && pin->line->output;
}

void sim_pin_drive(struct sim_pin *pin, bool driving, bool level)
{
	pin->driving = driving;
	pin->level = level;
	if (pin->line)
		line_settle(pin->line);
}

/* Carry out a write, and return how long the CPU is then to stall, in us. */
static u32 sim_gpio_write(struct sim_line *line, enum sim_gpio_op op, bool value,
			  const struct sim_access *access)
{
	bool output = op == OP_SET ? line->output : op == OP_OUTPUT;
	bool turned = output != line->output;
	struct sim_gpio *gpio = line->gpio;
	bool edge;

	line->output = output;
	line->value = value;
	edge = line_settle(line);
	if (turned)
		line_notify(line, SIM_LINE_TURNED, access);
	if (!edge)
		return 0;

	line_notify(line, SIM_LINE_EDGE, access);
	gpio->count.edges++;
	if (sim_bypass || !gpio->stall_in || --gpio->stall_in)
		return 0;
	gpio->stall_in = gpio->stall_every;
	gpio->count.stalls++;
	return gpio->stall_us;
}

static bool sim_gpio_can_fail(enum sim_gpio_op op)
{
#ifdef SIM_GPIO_FAILING_SET
	return true;
#else
	return op != OP_SET;
#endif
}

/* When an access that the CPU makes at @now gets to the pin */
static s64 sim_gpio_arrival(struct sim_gpio *gpio, s64 now)
{
	if (!gpio->wake_ns)
		return now;

	if (now - gpio->last_arrival > LINK_IDLE_NS)
		now += gpio->wake_ns;
	gpio->last_arrival = max(now, gpio->last_arrival + LINK_WRITE_NS);
	return gpio->last_arrival;
}

/* The chips hear of a posted write at once, but with the time of its arrival. */
static int sim_gpio_access(struct gpio_chip *chip, unsigned int offset, enum sim_gpio_op op,
			   bool value)
{
	struct sim_access access = { .irqs_off = sim_irqs_off_stamp() };
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);
	struct sim_line *line = &gpio->lines[offset];
	unsigned long flags;
	s64 now, held_ns = 0;
	int ret = 0;

	if (chip->can_sleep && !sim_bypass)
		sim_sleep(gpio->access_ns);
	if (!sim_bypass)
		sim_spin(gpio->busy_ns);

	spin_lock_irqsave(&sim_lock, flags);
	now = sim_now();
	access.now = sim_gpio_arrival(gpio, now);
	gpio->count.accesses++;
	gpio->count.last_ns = access.now;
	if (!sim_bypass && sim_gpio_can_fail(op) && sim_fault_strikes(&gpio->fault)) {
		line_notify(line, SIM_LINE_FAILED, &access);
		ret = -EIO;
	} else if (op == OP_GET) {
		line_notify(line, SIM_LINE_SAMPLED, &access);
		ret = line->level;
		held_ns = access.now - now;
	} else {
		held_ns = (s64)sim_gpio_write(line, op, value, &access) * NSEC_PER_USEC;
	}
	spin_unlock_irqrestore(&sim_lock, flags);

	sim_spin(held_ns);
	return ret;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	return sim_gpio_access(chip, offset, OP_GET, false);
}

#ifdef SIM_GPIO_FAILING_SET
static int sim_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	return sim_gpio_access(chip, offset, OP_SET, value);
}
#else
static void sim_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	sim_gpio_access(chip, offset, OP_SET, value);
}
#endif

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	return sim_gpio_access(chip, offset, OP_INPUT, false);
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	return sim_gpio_access(chip, offset, OP_OUTPUT, value);
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);

	return READ_ONCE(gpio->lines[offset].output) ? GPIO_LINE_DIRECTION_OUT :
						       GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_set_config(struct gpio_chip *chip, unsigned int offset, unsigned long config)
{
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);
	enum pin_config_param param = pinconf_to_config_param(config);
	unsigned long flags;

	if (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_PULL_DOWN)
		return -ENOTSUPP;

	spin_lock_irqsave(&sim_lock, flags);
	line_pull(&gpio->lines[offset], param == PIN_CONFIG_BIAS_PULL_UP);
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
		line_pull(&gpio->lines[offset], pull == BRCM_PULL_UP);
		spin_unlock_irq(&sim_lock);
	}
}

/*
 * In place of a pin controller, which User Mode Linux lacks: whenever a driver
 * takes a line, set the pulls that any device's pinctrl-0 asks for.
 */
static int sim_gpio_request(struct gpio_chip *chip, unsigned int offset)
{
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);
	struct device_node *user, *group;
	unsigned int i;

	for_each_node_with_property(user, "pinctrl-0") {
		for (i = 0; (group = of_parse_phandle(user, "pinctrl-0", i)); i++) {
			if (group->parent == chip->parent->of_node)
				sim_gpio_apply_group(gpio, group);
			of_node_put(group);
		}
	}
	return 0;
}

/* As with the mainline driver of a Pi's pins, a freed line becomes an input. */
static void sim_gpio_free(struct gpio_chip *chip, unsigned int offset)
{
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);
	struct sim_access access = {};

	spin_lock_irq(&sim_lock);
	access.now = sim_gpio_arrival(gpio, sim_now());
	sim_gpio_write(&gpio->lines[offset], OP_INPUT, false, &access);
	spin_unlock_irq(&sim_lock);
}

static int sim_gpio_to_irq(struct gpio_chip *chip, unsigned int offset)
{
	return sim_gpio_irq_map(&container_of(chip, struct sim_gpio, chip)->irq, offset);
}

static const struct gpio_chip sim_gpio_template = {
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = SIM_GPIO_LINES,
	.request = sim_gpio_request,
	.free = sim_gpio_free,
	.set_config = sim_gpio_set_config,
	.get = sim_gpio_get,
#ifdef SIM_GPIO_FAILING_SET
	.SIM_GPIO_FAILING_SET = sim_gpio_set,
#else
	.set = sim_gpio_set,
#endif
	.direction_input = sim_gpio_direction_input,
	.direction_output = sim_gpio_direction_output,
	.get_direction = sim_gpio_get_direction,
	.to_irq = sim_gpio_to_irq,
};

static void sim_gpio_show(struct sim_part *part, struct sim_json *json)
{
	char levels[SIM_GPIO_LINES + 1] = "", outputs[SIM_GPIO_LINES + 1] = "";
	struct sim_gpio *gpio = to_sim_gpio(part);
	unsigned int i;

	for (i = 0; i < SIM_GPIO_LINES; i++) {
		levels[i] = '0' + gpio->lines[i].level;
		outputs[i] = '0' + gpio->lines[i].output;
	}
	sim_json_string(json, "levels", levels);
	sim_json_string(json, "outputs", outputs);
	sim_json_string(json, "samples", gpio->count.sampled);
	sim_json_int(json, "accesses", gpio->count.accesses);
	sim_json_int(json, "edges", gpio->count.edges);
	sim_json_int(json, "stalls", gpio->count.stalls);
	sim_json_int(json, "last_ns", gpio->count.last_ns);
	sim_json_bool(json, "can_fail_set", sim_gpio_can_fail(OP_SET));
	sim_fault_show(&gpio->fault, json);
}

static void sim_gpio_clear(struct sim_part *part)
{
	struct sim_gpio *gpio = to_sim_gpio(part);

	memset(&gpio->count, 0, sizeof(gpio->count));
	gpio->fault.fired = 0;
}

static int sim_gpio_pull(struct sim_gpio *gpio, char *args)
{
	u32 offset, up;

	if (sim_next_number(&args, 0, SIM_GPIO_LINES - 1, &offset) ||
	    sim_next_number(&args, 0, 1, &up))
		return -EINVAL;
	line_pull(&gpio->lines[offset], up);
	return 0;
}

static int sim_gpio_command(struct sim_part *part, const char *verb, char *args)
{
	struct sim_gpio *gpio = to_sim_gpio(part);
	bool every = !strcmp(verb, "stall-every");
	u32 nth, us;

	if (!strcmp(verb, "pull"))
		return sim_gpio_pull(gpio, args);
	if (!strcmp(verb, "busy"))
		return sim_next_number(&args, 0, NSEC_PER_MSEC, &gpio->busy_ns);
	if (!strcmp(verb, "access-time") && gpio->chip.can_sleep)
		return sim_next_number(&args, 1, NSEC_PER_SEC, &gpio->access_ns);
	if (!strcmp(verb, "heal"))
		gpio->stall_in = 0;
	if (!every && strcmp(verb, "stall"))
		return sim_fault_command(&gpio->fault, verb, args);

	if (sim_next_number(&args, 1, U32_MAX, &nth) ||
	    sim_next_number(&args, 1, USEC_PER_SEC, &us))
		return -EINVAL;
	gpio->stall_in = nth;
	gpio->stall_every = every ? nth : 0;
	gpio->stall_us = us;
	return 0;
}

static int sim_gpio_sample(struct sim_gpio *gpio, unsigned int offset)
{
	int level = sim_gpio_get(&gpio->chip, offset);

	if (level < 0)
		return level;

	spin_lock_irq(&sim_lock);
	if (gpio->count.samples < sizeof(gpio->count.sampled) - 1)
		gpio->count.sampled[gpio->count.samples++] = '0' + level;
	spin_unlock_irq(&sim_lock);
	return 0;
}

static int sim_gpio_burst(struct sim_gpio *gpio, unsigned int offset, char *args)
{
	u32 edges;
	int ret = 0;

	if (gpio->chip.can_sleep || sim_next_number(&args, 1, 1000, &edges))
		return -EINVAL;

	local_irq_disable();
	while (edges-- && !ret)
		ret = sim_gpio_direction_output(&gpio->chip, offset, !gpio->lines[offset].level);
	local_irq_enable();
	return ret;
}

static int sim_gpio_traffic(struct sim_part *part, const char *verb, char *args)
{
	struct sim_gpio *gpio = to_sim_gpio(part);
	u32 offset, level;

	if (sim_next_number(&args, 0, SIM_GPIO_LINES - 1, &offset))
		return -EINVAL;

	if (!strcmp(verb, "set"))
		return sim_next_number(&args, 0, 1, &level) ?:
		       sim_gpio_direction_output(&gpio->chip, offset, level);
	if (!strcmp(verb, "release"))
		return sim_gpio_direction_input(&gpio->chip, offset);
	if (!strcmp(verb, "sample"))
		return sim_gpio_sample(gpio, offset);
	if (!strcmp(verb, "burst"))
		return sim_gpio_burst(gpio, offset, args);
	return -ENOENT;
}

static const struct sim_part_ops sim_gpio_ops = {
	.show = sim_gpio_show,
	.clear = sim_gpio_clear,
	.command = sim_gpio_command,
	.traffic = sim_gpio_traffic,
};

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_gpio *gpio;
	unsigned int i;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->part.dev = dev;
	gpio->part.type = "gpio";
	gpio->part.ops = &sim_gpio_ops;
	ret = sim_part_property(&gpio->part, "access-time-ns", 1, NSEC_PER_SEC, &gpio->access_ns);
	if (ret)
		return ret;
	ret = sim_part_property(&gpio->part, "wake-time-ns", 1, NSEC_PER_MSEC, &gpio->wake_ns);
	if (ret)
		return ret;

	for (i = 0; i < SIM_GPIO_LINES; i++) {
		gpio->lines[i].gpio = gpio;
		gpio->lines[i].pull_up = i < FIRST_PULLED_DOWN || i > LAST_PULLED_DOWN;
		gpio->lines[i].level = gpio->lines[i].pull_up;
		INIT_LIST_HEAD(&gpio->lines[i].pins);
	}

	gpio->chip = sim_gpio_template;
	gpio->chip.label = dev_name(dev);
	gpio->chip.parent = dev;
	gpio->chip.can_sleep = gpio->access_ns;
	ret = devm_sim_gpio_irq_init(dev, &gpio->irq) ?:
	      devm_gpiochip_add_data(dev, &gpio->chip, NULL) ?:
	      devm_sim_part_publish(&gpio->part);
	if (ret)
		return ret;

	/* Last, as sim_pin_find() takes it to mean that the lines are ready. */
	platform_set_drvdata(pdev, gpio);
	return 0;
}

static const struct of_device_id sim_gpio_ids[] = {
	{ .compatible = "monolcd,sim-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_gpio_ids);

struct platform_driver sim_gpio_driver = {
	.driver = {
		.name = "monolcd-sim-gpio",
		.of_match_table = sim_gpio_ids,
	},
	.probe = sim_gpio_probe,
};
