// SPDX-License-Identifier: GPL-2.0-only
/*
 * What is wanted of the chip's one counter, which is a timer or a watchdog.
 *
 * One kernel thread feeds every watchdog, the Pi's own too, and it waits for
 * each of a watchdog's operations. So those must not wait for a bus that may
 * hang, and this part of the wanted state has a lock of its own.
 */

#include <linux/jiffies.h>

#include "ht162x.h"

/* Enough for a healthy bus, and nothing beside the 16 s of the Pi's watchdog */
#define HT162X_PATIENCE_MS	100

void ht162x_counter_init(struct ht162x_counter *counter)
{
	spin_lock_init(&counter->lock);
	init_waitqueue_head(&counter->answered);
}

struct ht162x_count ht162x_counter_wanted(struct ht162x_counter *counter)
{
	struct ht162x_count want;

	spin_lock(&counter->lock);
	want = counter->want;
	spin_unlock(&counter->lock);

	return want;
}

/* Count from zero for @user. Return: 0, or -EBUSY if the other has the counter. */
int ht162x_counter_start(struct ht162x_counter *counter, enum ht162x_source user,
			 unsigned int rate)
{
	struct ht162x_count *want = &counter->want;
	int ret = -EBUSY;

	spin_lock(&counter->lock);
	if (want->source == user || want->source == HT162X_NOTHING) {
		*want = (struct ht162x_count){ user, rate, want->serial + 1, jiffies };
		ret = 0;
	}
	spin_unlock(&counter->lock);

	return ret;
}

void ht162x_counter_stop(struct ht162x_counter *counter, enum ht162x_source user)
{
	struct ht162x_count *want = &counter->want;

	spin_lock(&counter->lock);
	if (want->source == user)
		*want = (struct ht162x_count){ HT162X_NOTHING, 0, want->serial + 1, jiffies };
	spin_unlock(&counter->lock);
}

/* An update that began with request number @serial has ended with @result. */
void ht162x_counter_answer(struct ht162x_counter *counter, unsigned int serial, int result)
{
	spin_lock(&counter->lock);
	counter->answer_serial = serial;
	counter->answer = result;
	spin_unlock(&counter->lock);

	wake_up(&counter->answered);
}

/* Return: whether the last request has been answered; if so, @result is set. */
static bool ht162x_counter_answered(struct ht162x_counter *counter, int *result)
{
	bool answered;

	spin_lock(&counter->lock);
	answered = counter->answer_serial == counter->want.serial;
	if (answered)
		*result = counter->answer;
	spin_unlock(&counter->lock);

	return answered;
}

/* Return: the bus's error; or 0 if the last request has been sent, or still waits its turn. */
int ht162x_counter_wait(struct ht162x_counter *counter)
{
	int result = 0;

	wait_event_timeout(counter->answered, ht162x_counter_answered(counter, &result),
			   msecs_to_jiffies(HT162X_PATIENCE_MS));

	return result;
}
