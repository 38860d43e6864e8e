/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_H
#define SPLC792A_H

#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "../common/compat.h"
#include "../common/sync.h"
#include "line.h"
#include "render.h"
#include "text.h"
#include "variant.h"

/* The data sheet's 40 ms and 200 ms, with a margin */
#define SPLC792A_RESET_MS	42
#define SPLC792A_FOLLOWER_MS	202

/*
 * How far the chip can be trusted. Only stage.c changes this:
 *
 *   power-up -> POWERED -> COLD ---------> RUNNING
 *   refresh  -> SWEEPING -> SETTLING ----> RUNNING
 */
enum splc792a_stage {
	SPLC792A_POWERED,	/* it needs a reset */
	SPLC792A_COLD,		/* it stays dark until it has everything */
	SPLC792A_SWEEPING,	/* RAM is being resent, a piece at a time */
	SPLC792A_SETTLING,	/* the drive is resent, and "display on" must wait */
	SPLC792A_RUNNING,
};

/* What is owed after a failure, which is also how a loss of power shows. See stage.c. */
enum splc792a_recovery {
	SPLC792A_TRUSTED,
	SPLC792A_SUSPECT,	/* a refresh, at @recover_at */
	SPLC792A_RESETTING,	/* the same, and until then no traffic */
};

/* What the chip has. The u16 fields may be MONOLCD_UNKNOWN. */
struct splc792a_copy {
	ktime_t settled;	/* when the follower's voltage is stable */
	enum splc792a_layout layout;
	u16 function;
	u16 shift;		/* 0 once home has undone it */
	u16 follower;		/* its bias and ratio */
	u16 contrast;
	u16 previous_contrast;	/* outlives a refresh */
	u16 show;
	u16 address;		/* in DDRAM */
	union {
		struct {
			u16 icons[SPLC792A_ICONS];
			u16 ddram[SPLC792A_LINES][SPLC792A_LINE_LEN];
			u16 cgram[SPLC792A_CGRAM_LEN];
		};
		u16 ram[SPLC792A_ICONS + SPLC792A_LINES * SPLC792A_LINE_LEN + SPLC792A_CGRAM_LEN];
	};
};

struct splc792a_row {
	struct splc792a *lcd;
	struct splc792a_line *line;	/* stale once /dev/lcd has written to the row */
	struct delayed_work scroll_work;
	bool moving;			/* the work is carrying the text of @hash */
	unsigned int hash;
	unsigned int steps;
};

/* The state behind message and rowN */
struct splc792a_rows {
	/* Guards the rest. Taken before the text's lock, and never with the bus's. */
	struct mutex lock;
	struct splc792a_row row[SPLC792A_LINES];
	u32 step_ms;
	u8 *message;			/* as written so far */
	size_t message_len;
	const void *writer;		/* who began it; only ever compared */
};

struct splc792a {
	struct i2c_client *client;
	struct gpio_desc *reset;
	struct gpio_desc *backlight;
	const struct splc792a_variant *variant;
	u16 i2c_flags;
	size_t max_message;
	bool stream;

	struct splc792a_rows rows;
	struct splc792a_text text;

	/* Its lock guards the rest. */
	struct monolcd_sync sync;

	/* Wanted, with the text */
	struct splc792a_drive drive;
	u8 icons[SPLC792A_ICONS];
	bool dark;		/* display and backlight off, whatever the text says */
	const u8 *pattern;	/* ROM codes to show in place of the text, or NULL */
	struct splc792a_slots slots;
	struct splc792a_image image;

	struct splc792a_copy chip;
	enum splc792a_stage stage;
	unsigned int swept;	/* how much of the copy's RAM a refresh has forgotten */
	enum splc792a_recovery recovery;
	ktime_t recover_at;
	bool backlight_on;
	unsigned int misses;	/* messages that have failed in a row */
	bool answered;
	bool nak_reported;
};

static inline struct splc792a *sync_to_splc792a(struct monolcd_sync *sync)
{
	return container_of(sync, struct splc792a, sync);
}

static inline struct splc792a *dev_to_splc792a(struct device *dev)
{
	return sync_to_splc792a(dev_get_drvdata(dev));
}

/* bus.c */
int splc792a_bus_init(struct splc792a *lcd);
int splc792a_check_answer(struct splc792a *lcd);
int splc792a_ping(struct splc792a *lcd);
int splc792a_send(struct splc792a *lcd, struct splc792a_burst burst);

/* charlcd.c, which Kbuild leaves out where the kernel has no charlcd */
#ifdef MONOLCD_CHARLCD
int splc792a_charlcd_attach(struct splc792a *lcd);
void splc792a_charlcd_detach(struct splc792a *lcd);
void splc792a_charlcd_note_backlight(struct splc792a *lcd, bool on);
void splc792a_charlcd_exit(void);
#else
static inline int splc792a_charlcd_attach(struct splc792a *lcd) { return 0; }
static inline void splc792a_charlcd_detach(struct splc792a *lcd) { }
static inline void splc792a_charlcd_note_backlight(struct splc792a *lcd, bool on) { }
static inline void splc792a_charlcd_exit(void) { }
#endif

/* chip.c */
int splc792a_set_show(struct splc792a *lcd, u8 show);
int splc792a_send_changes(struct splc792a *lcd);

/* debugfs.c */
int splc792a_debugfs_init(struct splc792a *lcd);

/* rows.c */
void splc792a_rows_init(struct splc792a *lcd);
void splc792a_rows_exit(struct splc792a *lcd);
int splc792a_write_row(struct splc792a *lcd, unsigned int y, const char *bytes, size_t len);
int splc792a_write_message(struct splc792a *lcd, const void *writer, const char *bytes,
			   size_t len, loff_t offset);
size_t splc792a_read_rows(struct splc792a *lcd, unsigned int first, unsigned int count, char *buf);
void splc792a_set_scroll_step(struct splc792a *lcd, u32 ms);
void splc792a_set_rom(struct splc792a *lcd, enum splc792a_rom rom);

/* stage.c */
extern const struct monolcd_sync_ops splc792a_sync_ops;
int splc792a_flush(struct splc792a *lcd);

/* sysfs.c */
extern const struct attribute_group *splc792a_groups[];

#endif
