/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HT162X_BUS_H
#define HT162X_BUS_H

#include <linux/errno.h>
#include <linux/types.h>

#include "encode.h"

/* From ht162x_transfer(). A hung expander's own error is -ETIMEDOUT. */
#define HT162X_STRETCHED	(-ETIME)
#define HT162X_NOT_READ		0xff

struct device;

/*
 * The lines between frames. Each transfer first brings them to IDLE. A frame
 * that is cut short leaves them ASTRAY until they can be raised, and
 * ht162x_bus_power_down() leaves them UNPOWERED.
 */
enum ht162x_bus_state {
	HT162X_BUS_UNPOWERED,	/* as found at probe, or held low */
	HT162X_BUS_ASTRAY,
	HT162X_BUS_IDLE,	/* CS, WR and RD are high */
};

enum ht162x_data_state {
	HT162X_DATA_UNKNOWN,
	HT162X_DATA_INPUT,
	HT162X_DATA_LOW,
	HT162X_DATA_HIGH,
};

struct ht162x_bus {
	struct device *dev;
	struct gpio_desc *cs;
	struct gpio_desc *wr;
	struct gpio_desc *rd;	/* NULL with three wires */
	struct gpio_desc *data;
	unsigned int wr_ns;	/* a phase of WR, and half of one of RD */
	u32 max_phase_ns;	/* of WR; 0 for no limit */
	bool sleeps;		/* a line is on an expander */

	enum ht162x_bus_state state;
	enum ht162x_data_state data_state;
	unsigned int stretched_frames;	/* in a row */

	/* Of the present frame */
	bool stretched;
	u32 tick_ns;		/* of the kernel's clock */
	u64 before_wr;		/* a time before the last edge of WR */
	u64 now;		/* the last reading of the clock */
};

int ht162x_bus_init(struct ht162x_bus *bus, struct device *dev,
		    const struct ht162x_family *family);
void ht162x_bus_power_down(struct ht162x_bus *bus);
int ht162x_transfer(struct ht162x_bus *bus, const struct ht162x_frame *frame,
		    u8 *nibbles, unsigned int count);

#endif
