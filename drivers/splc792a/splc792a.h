/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_H
#define SPLC792A_H

#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "../common/compat.h"
#include "../common/sync.h"
#include "render.h"

/* The data sheet's 40 ms and 200 ms, with a margin */
#define SPLC792A_RESET_MS	42
#define SPLC792A_FOLLOWER_MS	202

/* What the chip has. The u16 fields may be MONOLCD_UNKNOWN. */
struct splc792a_copy {
	bool needs_reset;
	bool cold;		/* has shown nothing since the reset */
	bool homed;
	bool driven;		/* bias, supplies and follower are set */
	bool show_in_doubt;
	ktime_t settled;	/* when the follower's voltage is stable */
	u16 previous_contrast;	/* outlives a refresh */
	enum splc792a_layout layout;
	u16 function;
	u16 contrast;
	u16 show;
	u16 address;		/* in DDRAM */
	u16 ddram[SPLC792A_LINES][SPLC792A_LINE_LEN];
	u16 cgram[SPLC792A_CGRAM_LEN];
	u16 icons[SPLC792A_ICONS];
};

/* After a failure, which is also how a loss of power shows */
struct splc792a_recovery {
	bool due;		/* a refresh, at @ready */
	bool silent;		/* and until then, no traffic */
	ktime_t ready;		/* when a chip that has just come back has finished its reset */
};

struct splc792a {
	struct i2c_client *client;
	struct gpio_desc *reset;
	struct gpio_desc *backlight;
	const struct splc792a_variant *variant;
	u32 columns;
	u32 rows;
	u16 i2c_flags;
	size_t max_message;
	bool stream;

	struct monolcd_sync sync;

	/* Wanted, with the text, which text.c keeps */
	struct splc792a_drive drive;
	u8 icons[SPLC792A_ICONS];
	bool dark;		/* display and backlight off, whatever the text says */
	struct splc792a_slots slots;
	struct splc792a_image image;

	struct splc792a_copy chip;
	struct splc792a_recovery recovery;
	bool backlight_on;
	bool answered;
};

static inline struct splc792a *sync_to_splc792a(struct monolcd_sync *sync)
{
	return container_of(sync, struct splc792a, sync);
}

static inline struct splc792a *dev_to_splc792a(struct device *dev)
{
	return sync_to_splc792a(dev_get_drvdata(dev));
}

static inline int splc792a_ms_until(ktime_t time)
{
	return clamp_t(s64, ktime_ms_delta(time, ktime_get()), 0, SPLC792A_FOLLOWER_MS);
}

/* chip.c */
int splc792a_ping(struct splc792a *lcd);
void splc792a_forget(struct monolcd_sync *sync, enum monolcd_doubt doubt);
int splc792a_send_all(struct splc792a *lcd);

/* node.c */
int splc792a_node_claim(struct splc792a *lcd);
int splc792a_node_register(void);
void splc792a_node_release(void);
void splc792a_node_exit(void);

/* recovery.c */
extern const struct monolcd_sync_ops splc792a_sync_ops;

/* sysfs.c */
extern const struct attribute_group *splc792a_groups[];

#endif
