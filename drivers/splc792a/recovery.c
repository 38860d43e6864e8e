// SPDX-License-Identifier: GPL-2.0-only
/* When to update the chip after a failed transfer, and how much of it to doubt. */

#include <linux/ktime.h>

#include "splc792a.h"

/*
 * One failure is most likely a lost acknowledge: go on at once, and refresh
 * afterwards, unless this is the refresh. After more, the chip has probably lost
 * power, and it ignores what it is sent for 40 ms after it answers again.
 */
static int splc792a_plan_recovery(struct splc792a *lcd)
{
	struct splc792a_recovery *recovery = &lcd->recovery;
	int ret;

	recovery->silent = lcd->sync.failures > 1;
	if (recovery->silent) {
		ret = splc792a_ping(lcd);
		if (ret)
			return ret;
	}

	recovery->due |= recovery->silent || !lcd->chip.show_in_doubt;
	recovery->ready = ktime_add_ms(ktime_get(), SPLC792A_RESET_MS);

	return 0;
}

static int splc792a_update(struct monolcd_sync *sync)
{
	struct splc792a *lcd = sync_to_splc792a(sync);
	struct splc792a_recovery *recovery = &lcd->recovery;
	int ret = sync->failures ? splc792a_plan_recovery(lcd) : 0;
	int wait_ms;

	if (ret)
		return ret;

	wait_ms = recovery->due ? splc792a_ms_until(recovery->ready) : 0;
	if (wait_ms && recovery->silent)
		return wait_ms;
	if (recovery->due && !wait_ms) {
		splc792a_forget(sync, MONOLCD_REFRESH);
		recovery->due = false;
	}

	return splc792a_send_all(lcd) ?: wait_ms;
}

const struct monolcd_sync_ops splc792a_sync_ops = {
	.update = splc792a_update,
	.forget = splc792a_forget,
	.power_up_ms = 10,
};
