/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_TEXT_H
#define SPLC792A_TEXT_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>

#include "screen.h"

struct monolcd_sync;

/* What has happened since the last splc792a_text_get() */
#define SPLC792A_NEW_TEXT	BIT(0)
#define SPLC792A_REINIT		BIT(1)	/* the user has asked for the chip to be set up again */

struct splc792a_text {
	struct monolcd_sync *sync;	/* NULL if there is no glass */
	struct hrtimer timer;

	/* Guards what follows. It is never held while the bus is waited for. */
	spinlock_t lock;
	struct splc792a_screen draft;
	struct splc792a_screen published;
	bool dirty;			/* the draft differs, and is published when @due */
	ktime_t dirty_since;
	ktime_t due;
	unsigned int news;
};

void splc792a_text_init(struct splc792a_text *text, struct monolcd_sync *sync);
unsigned int splc792a_text_get(struct splc792a_text *text, struct splc792a_screen *screen,
			       bool latest);
int splc792a_text_due_in(struct splc792a_text *text);
void splc792a_text_lock(struct splc792a_text *text);
void splc792a_text_unlock(struct splc792a_text *text);

/* With the lock held */
void splc792a_text_edited(struct splc792a_text *text);
void splc792a_text_hold(struct splc792a_text *text);
void splc792a_text_announce(struct splc792a_text *text, unsigned int news);

#endif
