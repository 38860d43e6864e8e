/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_H
#define SPLC792A_H

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/spinlock.h>

#include "../common/compat.h"
#include "../common/sync.h"
#include "render.h"

/* How long to wait for text after a clear: the documented 20 ms, and a margin */
#define SPLC792A_HOLD_MS	21
/* The limit for all lines together, in UTF-8. It must fit in a sysfs page. */
#define SPLC792A_MAX_TEXT	4094

struct splc792a_text {
	struct monolcd_sync *sync;	/* NULL if there is no glass */
	struct hrtimer timer;

	/* Protects the fields below. It is never held while waiting for the bus. */
	spinlock_t lock;
	struct splc792a_screen draft;
	struct splc792a_screen published;
	bool dirty;			/* the draft differs, and is published when @due */
	ktime_t dirty_since;
	ktime_t due;
};

struct splc792a_row {
	struct splc792a *lcd;
	struct splc792a_line *line;	/* stale once /dev/lcd has written to the row */
	struct delayed_work scroll_work;
	bool moving;			/* the work is carrying the text of @hash */
	unsigned int hash;
	unsigned int steps;
};

/* A writer is identified by its struct file. The pointers are compared, never dereferenced. */
struct splc792a_message {
	u8 *bytes;		/* as written, without the lines that scrolled off */
	size_t len;
	const void *writer;
	loff_t end;		/* where in its file @bytes end */
	ktime_t begun;		/* the last write at offset 0 */
	const void *cut;	/* a writer that was interrupted within a line */
};

/* The state behind message and rowN */
struct splc792a_rows {
	/* Protects the fields below. Take it before the text's lock, and never with bus_lock. */
	struct mutex lock;
	struct splc792a_row row[SPLC792A_LINES];
	struct splc792a_message message;
	u32 step_ms;
};

/* What the chip has. The u16 fields may be MONOLCD_UNKNOWN. */
struct splc792a_copy {
	bool needs_reset;
	enum splc792a_layout layout;
	u16 backlight;
	u16 function;
	u16 shift;		/* 0 once home has undone it */
	u16 follower;		/* its bias and ratio */
	u16 contrast;
	u16 show;
	u16 address;		/* in DDRAM */
	u16 icons[SPLC792A_ICONS];
	u16 ddram[SPLC792A_LINES][SPLC792A_LINE_LEN];
	u16 cgram[SPLC792A_CGRAM_LEN];
};

struct splc792a {
	struct i2c_client *client;
	struct gpio_desc *reset;
	struct gpio_desc *backlight;
	u16 i2c_flags;
	size_t max_message;
	bool stream;

	struct splc792a_rows rows;
	struct splc792a_text text;

	struct monolcd_sync sync;

	/* The wanted state apart from the text, under sync.lock */
	struct splc792a_drive drive;
	u8 icons[SPLC792A_ICONS];
	bool off;		/* the display attribute: hide the text, but not @pattern */
	bool dark;		/* for suspend or a cut supply: hide both */
	const u8 *pattern;	/* ROM codes to show in place of the text, or NULL */

	/* Under sync.bus_lock */
	struct splc792a_slots slots;
	struct splc792a_image image;
	struct splc792a_copy chip;
	unsigned int failed_messages;	/* in a row, since power-up */
	bool answered;			/* the chip has acknowledged a message */
};

static inline struct splc792a *sync_to_splc792a(struct monolcd_sync *sync)
{
	return container_of(sync, struct splc792a, sync);
}

static inline struct splc792a *dev_to_splc792a(struct device *dev)
{
	return sync_to_splc792a(dev_get_drvdata(dev));
}

/* Wait until the chip has the published text. Return: 0 or the bus error. */
static inline int splc792a_flush(struct splc792a *lcd)
{
	monolcd_sync_begin(&lcd->sync);

	return monolcd_sync_commit(&lcd->sync);
}

/* bus.c */
int splc792a_bus_init(struct splc792a *lcd);
int splc792a_check_answer(struct splc792a *lcd);
int splc792a_ping(struct splc792a *lcd, u16 flags);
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
extern const struct monolcd_sync_ops splc792a_sync_ops;

/* debugfs.c */
int splc792a_debugfs_init(struct splc792a *lcd);

/* message.c */
int splc792a_write_message(struct splc792a *lcd, const void *writer, const char *bytes,
			   size_t len, loff_t offset);

/* rows.c */
void splc792a_rows_init(struct splc792a *lcd);
void splc792a_rows_exit(struct splc792a *lcd);
char *splc792a_decode(const void *file, size_t len);
int splc792a_write_row(struct splc792a *lcd, unsigned int y, const char *bytes, size_t len);
int splc792a_write_rows(struct splc792a *lcd, const char *lines, bool fresh);
size_t splc792a_read_rows(struct splc792a *lcd, unsigned int first, unsigned int count, char *buf);
void splc792a_set_scroll_step(struct splc792a *lcd, u32 ms);
void splc792a_set_rom(struct splc792a *lcd, enum splc792a_rom rom);

/* sysfs.c */
extern const struct attribute_group *splc792a_groups[];

/* text.c; _edited() and _hold() need the lock */
void splc792a_text_init(struct splc792a_text *text, struct monolcd_sync *sync);
void splc792a_text_get(struct splc792a_text *text, struct splc792a_screen *screen, bool latest);
void splc792a_text_edited(struct splc792a_text *text);
void splc792a_text_hold(struct splc792a_text *text);

#endif
