// SPDX-License-Identifier: GPL-2.0-only
/* The chips' end of an I2C bus that the host drives on two GPIOs, as i2c-gpio does. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>

#include "buses/gpio.h"
#include "buses/i2c.h"

/* Fast mode's minimums */
#define SCL_LOW_NS	1300
#define SCL_HIGH_NS	600
#define SETUP_NS	600
#define BUS_FREE_NS	1300

#define BYTE_BITS	8

struct sim_i2c_lines {
	struct sim_bus bus;
	struct sim_pin sda, scl;
	s64 scl_edge_ns, scl_rise_ns, start_ns, stop_ns;

	/* Between a START and the next START or STOP */
	bool busy;
	struct sim_i2c_message message;
	unsigned int clocks;
	u8 byte;
};

static void lines_end_message(struct sim_i2c_lines *lines, s64 now)
{
	if (lines->busy && lines->message.bytes)
		sim_bus_count(&lines->bus, lines->message.address, lines->message.bytes,
			      now - lines->start_ns);
	lines->busy = false;
}

/* SDA has moved while SCL is high: a START if it fell, and a STOP if it rose. */
static void lines_condition(struct sim_i2c_lines *lines, s64 now)
{
	struct sim_part *part = &lines->bus.part;

	sim_check_time(part, "SCL before START or STOP", now - lines->scl_edge_ns, SETUP_NS);
	lines_end_message(lines, now);

	if (sim_pin_level(&lines->sda)) {
		sim_i2c_stop(&lines->bus, lines->message.address);
		lines->stop_ns = now;
		return;
	}

	sim_check_time(part, "bus free", now - lines->stop_ns, BUS_FREE_NS);
	lines->busy = true;
	lines->message = (struct sim_i2c_message){ .clock_ns = U32_MAX };
	lines->clocks = 0;
	lines->start_ns = now;
}

static void lines_scl_rose(struct sim_i2c_lines *lines, s64 now)
{
	sim_check_time(&lines->bus.part, "SCL low", now - lines->scl_edge_ns, SCL_LOW_NS);
	if (lines->clocks)
		lines->message.clock_ns = min_t(s64, lines->message.clock_ns,
						now - lines->scl_rise_ns);
	lines->scl_rise_ns = now;

	if (lines->clocks++ < BYTE_BITS)
		lines->byte = lines->byte << 1 | sim_pin_level(&lines->sda);
}

/* The acknowledge holds SDA low from the eighth fall to the ninth. */
static void lines_scl_fell(struct sim_i2c_lines *lines, s64 now)
{
	struct sim_i2c_message *message = &lines->message;
	bool acknowledge = false;

	sim_check_time(&lines->bus.part, "SCL high, or START hold",
		       now - max(lines->scl_edge_ns, lines->start_ns), SCL_HIGH_NS);

	if (lines->clocks == BYTE_BITS) {
		if (!message->bytes) {
			message->address = lines->byte >> 1;
			message->read = lines->byte & 1;
		}
		acknowledge = sim_i2c_byte(&lines->bus, message, lines->byte);
		/* It is the host that acknowledges what it reads. */
		if (message->read && message->bytes > 1)
			acknowledge = false;
	} else if (lines->clocks > BYTE_BITS) {
		lines->clocks = 0;
	}
	sim_pin_drive(&lines->sda, acknowledge, false);
}

static void lines_notify(struct sim_pin *pin, enum sim_line_event event,
			 const struct sim_access *access)
{
	struct sim_i2c_lines *lines = pin->data;
	bool scl = sim_pin_level(&lines->scl);

	if (event != SIM_LINE_EDGE)
		return;

	if (pin == &lines->sda) {
		if (scl)
			lines_condition(lines, access->now);
		return;
	}

	if (lines->busy && scl)
		lines_scl_rose(lines, access->now);
	else if (lines->busy)
		lines_scl_fell(lines, access->now);
	lines->scl_edge_ns = access->now;
}

static const struct sim_part_ops lines_ops = {
	.show = sim_bus_show,
	.clear = sim_bus_clear,
	.command = sim_bus_command,
};

static void lines_disconnect(void *data)
{
	struct sim_i2c_lines *lines = data;

	spin_lock_irq(&sim_lock);
	sim_pin_disconnect(&lines->sda);
	sim_pin_disconnect(&lines->scl);
	spin_unlock_irq(&sim_lock);
}

static int lines_find_pin(struct sim_i2c_lines *lines, const char *property, struct sim_pin *pin)
{
	struct device *dev = lines->bus.part.dev;
	int ret;

	pin->notify = lines_notify;
	pin->data = lines;
	ret = sim_pin_find(dev, property, pin);
	if (!ret && !pin->line)
		return dev_err_probe(dev, -EINVAL, "%s is missing\n", property);
	return ret;
}

static int lines_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c_lines *lines;
	struct device_node *bus;
	int ret;

	lines = devm_kzalloc(dev, sizeof(*lines), GFP_KERNEL);
	if (!lines)
		return -ENOMEM;

	bus = of_parse_phandle(dev->of_node, "bus", 0);
	if (!bus)
		return dev_err_probe(dev, -EINVAL, "bus must be <&controller>\n");
	lines->bus.wires = bus;
	of_node_put(bus);

	lines->bus.part.dev = dev;
	lines->bus.part.type = "i2c";
	lines->bus.part.ops = &lines_ops;
	lines->scl_edge_ns = SIM_LONG_AGO;
	lines->stop_ns = SIM_LONG_AGO;

	ret = lines_find_pin(lines, "sda-line", &lines->sda);
	if (ret)
		return ret;
	ret = lines_find_pin(lines, "scl-line", &lines->scl);
	if (ret)
		return ret;

	spin_lock_irq(&sim_lock);
	sim_pin_connect(&lines->sda);
	sim_pin_connect(&lines->scl);
	spin_unlock_irq(&sim_lock);

	return devm_add_action_or_reset(dev, lines_disconnect, lines) ?:
	       devm_sim_part_publish(&lines->bus.part);
}

static const struct of_device_id lines_ids[] = {
	{ .compatible = "monolcd,sim-i2c-lines" },
	{ }
};
MODULE_DEVICE_TABLE(of, lines_ids);

struct platform_driver sim_i2c_lines_driver = {
	.driver = {
		.name = "monolcd-sim-i2c-lines",
		.of_match_table = lines_ids,
	},
	.probe = lines_probe,
};
