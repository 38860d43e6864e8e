/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HT162X_H
#define HT162X_H

#include <linux/atomic.h>
#include <linux/bitmap.h>
#include <linux/watchdog.h>

#include "../common/compat.h"
#include "../common/sync.h"
#include "bus.h"
#include "encode.h"
#include "text.h"

#define HT162X_MAX_DOTS	(HT162X_MAX_ADDRESSES * HT162X_NIBBLE_BITS)

/* A chip in its package */
struct ht162x_part {
	const struct ht162x_family *family;
	u32 segs;		/* a bit for each SEG line that has a pin */
	u8 clocks;		/* a bit for each enum ht162x_clock */
	bool has_rd;
	bool has_outputs;	/* BZ and IRQ */
};

struct ht162x_display {
	struct ht162x_digit *digits;
	unsigned int count;
	struct delayed_work scroll_work;
	u32 step_ms;
	unsigned int next;	/* where the next step starts */
	struct ht162x_text text;
	char message[HT162X_MAX_MESSAGE + 1];
};

struct ht162x_buzzer {
	bool on;
	u32 hz;
	u32 beep_hz;		/* from the input device, and set without the lock */
};

struct ht162x_timer {
	bool has_irq;
	atomic_long_t ticks;
	unsigned long last_tick;	/* in jiffies; a start counts as one */
};

/* What the chip has. The u16 fields may be MONOLCD_UNKNOWN. */
struct ht162x_copy {
	bool cold;
	bool configured;
	bool verify;		/* rewrite all RAM, comparing it with the copy */
	bool slept;		/* the oscillator has stopped since the display was on */
	bool irq_in_doubt;
	bool rearm;		/* start the watchdog afresh at the next feed */
	u16 oscillator;
	u16 display;
	u16 tone_hz;
	u16 irq;
	u16 ram[HT162X_MAX_ADDRESSES];
};

struct ht162x {
	const struct ht162x_part *part;
	struct ht162x_setup setup;
	DECLARE_BITMAP(mapped, HT162X_MAX_DOTS);
	struct watchdog_device watchdog;
	struct ht162x_timer timer;

	struct monolcd_sync sync;
	struct ht162x_bus bus;

	/* Wanted */
	u8 ram[HT162X_MAX_ADDRESSES];
	bool on;
	struct ht162x_display display;
	struct ht162x_buzzer buzzer;
	enum ht162x_source source;
	unsigned int rate;
	bool feed;
	unsigned long fed;	/* when that was asked for, in jiffies */
	bool feeder_waits;	/* for the lock, so this is set without it */
	u8 *readback;		/* the next update reads the RAM into this */

	struct ht162x_copy chip;
	unsigned long ram_errors;
	bool crowded;		/* the last update found no time for a long frame */
	bool told_no_outputs;
};

static inline struct ht162x *sync_to_ht162x(struct monolcd_sync *sync)
{
	return container_of(sync, struct ht162x, sync);
}

static inline struct ht162x *dev_to_ht162x(struct device *dev)
{
	return sync_to_ht162x(dev_get_drvdata(dev));
}

static inline unsigned int ht162x_addresses(const struct ht162x *lcd)
{
	return lcd->part->family->addresses;
}

/* buzzer.c */
extern const struct attribute_group ht162x_buzzer_group;
int ht162x_buzzer_probe(struct ht162x *lcd);

/* chip.c */
extern const struct monolcd_sync_ops ht162x_sync_ops;

/* digits.c */
extern const struct attribute_group ht162x_digits_group;
int ht162x_digits_probe(struct ht162x *lcd);

/* glass.c */
int ht162x_read_dots(struct ht162x *lcd, const struct fwnode_handle *node, const char *name,
		     u8 *dots, unsigned int count);
int ht162x_for_each_child(struct ht162x *lcd, const char *container,
			  int (*probe)(struct ht162x *lcd, struct fwnode_handle *node));

/* leds.c */
int ht162x_leds_probe(struct ht162x *lcd);

/* sysfs.c */
extern const struct attribute_group *ht162x_groups[];

/* timer.c */
extern const struct attribute_group ht162x_timer_group;
int ht162x_timer_probe(struct ht162x *lcd);

/* watchdog.c */
int ht162x_watchdog_probe(struct ht162x *lcd);

#endif
