// SPDX-License-Identifier: GPL-2.0-only
/* Edge interrupts from the GPIO controller's lines. */

#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>

#include "buses/gpio.h"
#include "compat.h"

/*
 * Without sparse interrupts the search for a Linux number starts at the
 * hardware number, and User Mode Linux uses the first 64 without reserving them.
 */
#define FIRST_HWIRQ 64

void sim_gpio_irq_edge(struct sim_gpio_irq *irq, unsigned int line, bool level)
{
	if (READ_ONCE(irq->type[line]) & (level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING)) {
		set_bit(line, irq->pending);
		hrtimer_start(&irq->timer, sim_now(), HRTIMER_MODE_ABS);
	}
}

static enum hrtimer_restart sim_irq_deliver(struct hrtimer *timer)
{
	struct sim_gpio_irq *irq = container_of(timer, struct sim_gpio_irq, timer);
	unsigned int line;

	for_each_set_bit(line, irq->pending, SIM_GPIO_LINES) {
		clear_bit(line, irq->pending);
		generic_handle_domain_irq(irq->domain, FIRST_HWIRQ + line);
	}
	return HRTIMER_NORESTART;
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_gpio_irq *irq = irq_data_get_irq_chip_data(data);

	if (type & IRQ_TYPE_LEVEL_MASK)
		return -EINVAL;
	WRITE_ONCE(irq->type[irqd_to_hwirq(data) - FIRST_HWIRQ], type);
	return 0;
}

/* handle_simple_irq() drops an edge on a disabled interrupt by itself. */
static void sim_irq_no_mask(struct irq_data *data)
{
}

static const struct irq_chip sim_irq_chip = {
	.name = "monolcd-sim",
	.irq_mask = sim_irq_no_mask,
	.irq_unmask = sim_irq_no_mask,
	.irq_set_type = sim_irq_set_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int sim_irq_domain_map(struct irq_domain *domain, unsigned int virq, irq_hw_number_t hwirq)
{
	irq_set_chip_data(virq, domain->host_data);
	irq_set_chip_and_handler(virq, &sim_irq_chip, handle_simple_irq);
	return 0;
}

static int sim_irq_domain_xlate(struct irq_domain *domain, struct device_node *node,
				const u32 *cells, unsigned int count, unsigned long *hwirq,
				unsigned int *type)
{
	if (count != 2 || cells[0] >= SIM_GPIO_LINES)
		return -EINVAL;
	*hwirq = FIRST_HWIRQ + cells[0];
	*type = cells[1] & IRQ_TYPE_SENSE_MASK;
	return 0;
}

static const struct irq_domain_ops sim_irq_domain_ops = {
	.map = sim_irq_domain_map,
	.xlate = sim_irq_domain_xlate,
};

int sim_gpio_irq_map(struct sim_gpio_irq *irq, unsigned int line)
{
	return irq_create_mapping(irq->domain, FIRST_HWIRQ + line) ?: -ENXIO;
}

static void sim_irq_remove(void *data)
{
	struct sim_gpio_irq *irq = data;
	unsigned int line;

	hrtimer_cancel(&irq->timer);
	for (line = 0; line < SIM_GPIO_LINES; line++)
		irq_dispose_mapping(irq_find_mapping(irq->domain, FIRST_HWIRQ + line));
	irq_domain_remove(irq->domain);
}

int devm_sim_gpio_irq_init(struct device *dev, struct sim_gpio_irq *irq)
{
	sim_hrtimer_setup(&irq->timer, sim_irq_deliver);
	irq->domain = irq_domain_create_linear(dev_fwnode(dev), FIRST_HWIRQ + SIM_GPIO_LINES,
					       &sim_irq_domain_ops, irq);
	if (!irq->domain)
		return -ENOMEM;
	return devm_add_action_or_reset(dev, sim_irq_remove, irq);
}
