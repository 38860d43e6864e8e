/* SPDX-License-Identifier: GPL-2.0-only */
/* How chips are wired to the GPIO controller, and how it raises interrupts. */
#ifndef SIM_GPIO_H
#define SIM_GPIO_H

#include <linux/hrtimer.h>
#include <linux/list.h>

#include "part.h"

#define SIM_GPIO_LINES 64

struct irq_domain;
struct sim_line;

/* What the host did to a line. */
enum sim_line_event {
	SIM_LINE_TURNED,	/* began or ceased to drive it */
	SIM_LINE_EDGE,
	SIM_LINE_SAMPLED,
	SIM_LINE_FAILED,	/* tried, and met an injected fault */
};

/**
 * struct sim_access - the circumstances of an event
 * @now: its time
 * @irqs_off: see sim_irqs_off_stamp()
 */
struct sim_access {
	s64 now;
	unsigned int irqs_off;
};

/**
 * struct sim_pin - a chip's end of a line
 * @notify: called under sim_lock
 * @data: for @notify
 * @pull_down: a resistor that overcomes the line's pull-up
 * @driving: the chip drives the line
 * @level: to this level
 * @line: NULL if the pin is not wired
 * @node: in the line's list of pins
 */
struct sim_pin {
	void (*notify)(struct sim_pin *pin, enum sim_line_event event,
		       const struct sim_access *access);
	void *data;
	bool pull_down;
	bool driving;
	bool level;
	struct sim_line *line;
	struct list_head node;
};

int sim_pin_find(struct device *dev, const char *property, struct sim_pin *pin);

/* These need sim_lock, and take unwired pins too. */
void sim_pin_connect(struct sim_pin *pin);
void sim_pin_disconnect(struct sim_pin *pin);
bool sim_pin_level(const struct sim_pin *pin);
bool sim_pin_host_drives(const struct sim_pin *pin);
void sim_pin_drive(struct sim_pin *pin, bool driving, bool level);
void sim_pin_fail_next(struct sim_pin *pin);

/**
 * struct sim_gpio_irq - the interrupt half of the controller
 * @domain: its interrupts
 * @timer: delivers them in hard interrupt context, outside sim_lock
 * @pending: lines with an edge to deliver
 * @type: each line's IRQ_TYPE_EDGE_* bits
 */
struct sim_gpio_irq {
	struct irq_domain *domain;
	struct hrtimer timer;
	DECLARE_BITMAP(pending, SIM_GPIO_LINES);
	u8 type[SIM_GPIO_LINES];
};

int devm_sim_gpio_irq_init(struct device *dev, struct sim_gpio_irq *irq);
int sim_gpio_irq_map(struct sim_gpio_irq *irq, unsigned int line);
void sim_gpio_irq_edge(struct sim_gpio_irq *irq, unsigned int line, bool level);

#endif
