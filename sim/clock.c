// SPDX-License-Identifier: GPL-2.0-only
/* Reading and spending time without disturbing what is being measured. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "sim.h"

/* The coarsest clock that the models run on, User Mode Linux's. */
#define TICK_NS		256
/* Longer than it takes to wake from a timer. */
#define WAKE_NS		5000

s64 sim_now(void)
{
	unsigned long flags;
	s64 now;

	/* With interrupts on, a read costs User Mode Linux a tick. */
	local_irq_save(flags);
	now = ktime_get_ns();
	local_irq_restore(flags);
	return now;
}

/*
 * A reading may be short by just under a tick. Zero never passes, or no
 * minimum below a tick could be broken.
 */
bool sim_too_short(s64 interval_ns, s64 min_ns)
{
	return interval_ns <= 0 || interval_ns + TICK_NS <= min_ns;
}

void sim_spin(s64 ns)
{
	for (; ns > 0; ns -= NSEC_PER_MSEC)
		ndelay(min_t(s64, ns, NSEC_PER_MSEC));
}

/* Let other tasks run, as a real transfer does, but end on time. */
void sim_sleep(s64 ns)
{
	might_sleep();
	if (ns > 2 * WAKE_NS) {
		s64 end = sim_now() + ns;
		ktime_t wake = end - WAKE_NS;

		do {
			set_current_state(TASK_UNINTERRUPTIBLE);
		} while (schedule_hrtimeout(&wake, HRTIMER_MODE_ABS));
		ns = end - sim_now();
	}
	sim_spin(ns);
}
