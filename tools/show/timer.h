/* SPDX-License-Identifier: GPL-2.0-only */
/* A timer is the time at which it expires, in milliseconds; or 0 if it is not running. */

#ifndef SHOW_TIMER_H
#define SHOW_TIMER_H

#include <stdbool.h>
#include <time.h>

static inline long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static inline long long now_ms(void)
{
	return now_ns() / 1000000 + 1;
}

static inline long long timer_earlier(long long timer, long long other)
{
	return !timer || (other && other < timer) ? other : timer;
}

/* A timer that would expire sooner is left as it is. */
static inline void timer_start(long long *timer, int ms)
{
	*timer = timer_earlier(*timer, now_ms() + ms);
}

/* Return: whether the timer's time has come. If so, it is stopped. */
static inline bool timer_expire(long long *timer)
{
	if (!*timer || *timer > now_ms())
		return false;

	*timer = 0;

	return true;
}

#endif
