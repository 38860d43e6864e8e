/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HT162X_BUS_H
#define HT162X_BUS_H

#include <linux/types.h>

#include "encode.h"

struct device;

struct ht162x_bus {
	struct device *dev;
	struct gpio_desc *cs;
	struct gpio_desc *wr;
	struct gpio_desc *rd;	/* NULL with three wires */
	struct gpio_desc *data;
	unsigned int wr_ns;	/* a phase of WR, and half of one of RD */
	u32 max_phase_ns;
	bool fine_clock;
	bool sleeps;

	bool idle;		/* CS, WR and RD are known to be high */
	bool released;		/* DATA is an input */
	int level;		/* of DATA; -1 if not known */
	u64 last_edge;		/* of WR */
	bool stretched;
};

int ht162x_bus_init(struct ht162x_bus *bus, struct device *dev,
		    const struct ht162x_family *family);
void ht162x_bus_release(struct ht162x_bus *bus);
int ht162x_transfer(struct ht162x_bus *bus, const struct ht162x_frame *frame,
		    u8 *nibbles, unsigned int count);

#endif
