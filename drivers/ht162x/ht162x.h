/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HT162X_H
#define HT162X_H

#include <linux/atomic.h>
#include <linux/bitmap.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/watchdog.h>

#include "../common/compat.h"
#include "../common/sync.h"
#include "bus.h"
#include "encode.h"
#include "text.h"

#define HT162X_ROWS		4
/* The fastest RC clock makes the watchdog's longest period, 4 s, into 3.2 s. */
#define HT162X_HEARTBEAT_MS	3000

/* A chip in its package */
struct ht162x_part {
	const struct ht162x_family *family;
	u32 segs;		/* a bit for each SEG line that has a pin */
	u8 clocks;		/* a bit for each enum ht162x_clock */
	bool has_rd;
	bool has_outputs;	/* BZ and IRQ */
};

struct ht162x_row {
	struct ht162x *lcd;
	struct ht162x_field field;
	char message[HT162X_MAX_MESSAGE + 1];
	struct ht162x_text text;

	bool scrolls;
	unsigned int start;	/* where in the text this step starts */
	unsigned int next;	/* and the next one */
	struct delayed_work scroll_work;
};

struct ht162x_display {
	struct ht162x_row *rows[HT162X_ROWS];	/* NULL where the glass has none */
	bool has_seg7;
	bool has_seg14;		/* or 16 */
	struct ht162x_fonts fonts;
	enum ht162x_align align;
	u32 step_ms;
};

struct ht162x_buzzer {
	bool on;
	u32 hz;
	u32 beep_hz;		/* from the input device, and set without the lock */
};

/* A request to the counter. Each starts it from zero, even if it is like the last. */
struct ht162x_count {
	enum ht162x_source source;
	unsigned int rate;
	unsigned int serial;
	unsigned long asked;	/* in jiffies */
};

struct ht162x_counter {
	spinlock_t lock;	/* guards this struct */
	struct ht162x_count want;
	unsigned int answer_serial;
	int answer;
	wait_queue_head_t answered;
};

struct ht162x_irq {
	bool wired;
	atomic_long_t ticks;
	atomic_long_t expiries;
	unsigned long last_tick;	/* in jiffies; a start counts as one */
};

/* Power-up makes the setup COLD, any other doubt makes DONE into DOUBTED, and sending it DONE. */
enum ht162x_setup_stage {
	HT162X_SETUP_COLD,	/* the RAM is garbage, so the display must go off as well */
	HT162X_SETUP_DOUBTED,
	HT162X_SETUP_DONE,
};

/*
 * A start makes the count SURE, and any doubt DOUBTED. But a start clears the
 * counter, which only a request may do. So the update repeats what it can
 * without one, which on an HT1621 is little, and the next feed is a start.
 */
enum ht162x_count_stage {
	HT162X_COUNT_DOUBTED,
	HT162X_COUNT_REPEATED,
	HT162X_COUNT_SURE,
};

/* What the chip has. The u16 fields may be MONOLCD_UNKNOWN. */
struct ht162x_copy {
	enum ht162x_setup_stage setup;
	u16 oscillator;
	u16 display;
	u16 tone_hz;

	enum ht162x_count_stage count;
	u16 count_mode;		/* the source and the rate */
	unsigned int serial;	/* of the last request that was seen to */

	bool check_ram;		/* rewrite all of it, comparing it with the copy */
	u16 ram[HT162X_MAX_ADDRESSES];
};

struct ht162x {
	const struct ht162x_part *part;
	struct ht162x_setup setup;
	DECLARE_BITMAP(mapped, HT162X_MAX_DOTS);
	struct watchdog_device watchdog;
	struct ht162x_irq irq;

	struct monolcd_sync sync;
	struct ht162x_bus bus;

	/* Wanted */
	u8 ram[HT162X_MAX_ADDRESSES];
	bool on;
	struct ht162x_display display;
	struct ht162x_buzzer buzzer;
	struct ht162x_counter counter;
	u8 *readback;		/* the next update reads the RAM into this */

	struct ht162x_copy chip;
	unsigned long ram_errors;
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

/* counter.c */
void ht162x_counter_init(struct ht162x_counter *counter);
struct ht162x_count ht162x_counter_wanted(struct ht162x_counter *counter);
int ht162x_counter_start(struct ht162x_counter *counter, enum ht162x_source user,
			 unsigned int rate);
void ht162x_counter_stop(struct ht162x_counter *counter, enum ht162x_source user);
void ht162x_counter_answer(struct ht162x_counter *counter, unsigned int serial, int result);
int ht162x_counter_wait(struct ht162x_counter *counter);

/* glass.c */
int ht162x_digits_probe(struct ht162x *lcd);
int ht162x_leds_probe(struct ht162x *lcd);

/* rows.c */
extern const struct attribute_group ht162x_rows_group;
extern const struct attribute_group ht162x_display_group;
void ht162x_display_init(struct ht162x_display *display);
struct ht162x_row *ht162x_get_row(struct ht162x *lcd, unsigned int number);

/* sysfs.c */
extern const struct attribute_group *ht162x_groups[];

/* timer.c */
extern const struct attribute_group ht162x_timer_group;
int ht162x_irq_probe(struct ht162x *lcd);

/* watchdog.c */
int ht162x_watchdog_probe(struct ht162x *lcd);

#endif
