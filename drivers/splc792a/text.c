// SPDX-License-Identifier: GPL-2.0-only
/*
 * When edits reach the glass. Writers edit a draft, and since one text may come
 * in many pieces, a timer publishes it. What is whole at once, such as a row,
 * is done to both screens and announced.
 */

#include <linux/string.h>

#include "../common/compat.h"
#include "../common/sync.h"
#include "text.h"

/* For the rest of a write to arrive */
#define SPLC792A_GATHER_MS	2
/* For the text that follows a clear: the promised 20 ms, and a margin */
#define SPLC792A_HOLD_MS	21

void splc792a_text_lock(struct splc792a_text *text)
	__acquires(&text->lock)
{
	spin_lock_irq(&text->lock);
}

void splc792a_text_unlock(struct splc792a_text *text)
	__releases(&text->lock)
{
	spin_unlock_irq(&text->lock);
}

void splc792a_text_announce(struct splc792a_text *text, unsigned int news)
{
	text->news |= news;
	if (text->sync)
		monolcd_sync_kick(text->sync);
}

static void splc792a_text_publish(struct splc792a_text *text)
{
	text->published = text->draft;
	splc792a_screen_settle(&text->published);
	text->dirty = false;
	splc792a_text_announce(text, SPLC792A_NEW_TEXT);
}

static enum hrtimer_restart splc792a_text_timer(struct hrtimer *timer)
{
	struct splc792a_text *text = container_of(timer, struct splc792a_text, timer);
	unsigned long flags;

	spin_lock_irqsave(&text->lock, flags);
	/* A clear may have restarted the timer while this waited for the lock. */
	if (text->dirty && !ktime_before(ktime_get(), text->due))
		splc792a_text_publish(text);
	spin_unlock_irqrestore(&text->lock, flags);

	return HRTIMER_NORESTART;
}

static void splc792a_text_publish_in(struct splc792a_text *text, unsigned int ms)
{
	ktime_t now = ktime_get();

	if (!text->dirty)
		text->dirty_since = now;
	text->dirty = true;
	text->due = ktime_add_ms(now, ms);
	if (text->sync)
		hrtimer_start(&text->timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
}

void splc792a_text_edited(struct splc792a_text *text)
{
	if (!text->dirty)
		splc792a_text_publish_in(text, SPLC792A_GATHER_MS);
}

/* Call this before wiping the draft, to give the new text time to arrive. */
void splc792a_text_hold(struct splc792a_text *text)
{
	/* A client that clears faster than the hold would otherwise never be seen. */
	if (text->dirty && ktime_ms_delta(ktime_get(), text->dirty_since) >= SPLC792A_HOLD_MS)
		splc792a_text_publish(text);

	splc792a_text_publish_in(text, SPLC792A_HOLD_MS);
}

/**
 * splc792a_text_get() - read what the glass should show
 * @text: the text
 * @screen: the result
 * @latest: do not wait for the timer
 *
 * Return: the news, once.
 */
unsigned int splc792a_text_get(struct splc792a_text *text, struct splc792a_screen *screen,
			       bool latest)
{
	unsigned int news;

	splc792a_text_lock(text);
	if (latest && text->dirty)
		splc792a_text_publish(text);
	*screen = text->published;
	news = text->news;
	text->news = 0;
	splc792a_text_unlock(text);

	return news;
}

/* Return: the milliseconds, at least 1, until there is new text; or INT_MAX if none is coming. */
int splc792a_text_due_in(struct splc792a_text *text)
{
	int ms = INT_MAX;

	splc792a_text_lock(text);
	if (text->news)
		ms = 1;
	else if (text->dirty)
		ms = 1 + max_t(s64, ktime_ms_delta(text->due, ktime_get()), 0);
	splc792a_text_unlock(text);

	return ms;
}

/* The draft has its size, ROM and modes already. */
void splc792a_text_init(struct splc792a_text *text, struct monolcd_sync *sync)
{
	text->sync = sync;
	spin_lock_init(&text->lock);
	monolcd_hrtimer_setup(&text->timer, splc792a_text_timer);
	splc792a_screen_clear(&text->draft);
	text->published = text->draft;
}
