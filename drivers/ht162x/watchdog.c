// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watchdog. The chip's longest period is 4 s; for longer timeouts the
 * watchdog core feeds it on the user's behalf.
 *
 * One kernel thread feeds every watchdog, including the Pi's own. The bus may
 * hang, so a feed never waits for it, and a start or stop waits only briefly.
 */

#include <linux/devm-helpers.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/rcupdate.h>
#include <linux/watchdog.h>

#include "../common/parse.h"
#include "ht162x.h"

#define HT162X_DEFAULT_TIMEOUT	30
#define HT162X_MAX_TIMEOUT	65535
/* Long enough for a healthy bus, and far below the 16 s of the Pi's own watchdog */
#define HT162X_WAIT_MS	100

/* The slowest rate whose heartbeat fits into @timeout */
static unsigned int ht162x_watchdog_rate(unsigned int timeout)
{
	return timeout >= 3 ? 0 : 3 - timeout;
}

/* If the bus fails, the request is logged and retried like any other update. */
static int ht162x_watchdog_feed(struct watchdog_device *wdd)
{
	struct ht162x *lcd = watchdog_get_drvdata(wdd);
	int ret;

	ret = ht162x_set_count(lcd, HT162X_WATCHDOG, ht162x_watchdog_rate(wdd->timeout));
	if (ret)
		return ret;

	monolcd_sync_kick(&lcd->sync);
	monolcd_sync_queue(&lcd->watchdog.overdue_work, wdd->max_hw_heartbeat_ms);

	return 0;
}

/*
 * The feeds have stopped, so the chip should expire and stay expired. A loss of
 * power would clear its settings, so keep resending them until a feed or a stop.
 */
static void ht162x_watchdog_overdue(struct work_struct *work)
{
	struct ht162x *lcd = container_of(work, struct ht162x, watchdog.overdue_work.work);

	if (ht162x_get_count(lcd).source != HT162X_WATCHDOG)
		return;

	monolcd_sync_kick_refresh(&lcd->sync);
	monolcd_sync_queue(&lcd->watchdog.overdue_work, HT162X_HEARTBEAT_MS);
}

/* Return: the bus error, or 0 if the last request has been sent or a slow bus still has it. */
static int ht162x_watchdog_wait(struct ht162x *lcd)
{
	int ret;

	monolcd_sync_begin(&lcd->sync);
	ret = monolcd_sync_commit_timeout(&lcd->sync, msecs_to_jiffies(HT162X_WAIT_MS));
	if (ret != -EINPROGRESS)
		return ret;

	return monolcd_sync_failing(&lcd->sync) ? -EIO : 0;
}

static void ht162x_watchdog_cancel(struct ht162x *lcd)
{
	ht162x_set_count(lcd, HT162X_WATCHDOG, HT162X_STOP);
	monolcd_sync_kick(&lcd->sync);
}

static int ht162x_watchdog_start(struct watchdog_device *wdd)
{
	struct ht162x *lcd = watchdog_get_drvdata(wdd);
	int ret = -ENODEV;

	/* Only removal contends for this lock, and mutex_lock() may sleep even if it is free. */
	if (!mutex_trylock(&lcd->watchdog.start_lock))
		return -ENODEV;

	if (!lcd->watchdog.removing) {
		ret = ht162x_watchdog_feed(wdd) ?: ht162x_watchdog_wait(lcd);
		/* The core will not feed it after a failed start, so no retry may start it. */
		if (ret)
			ht162x_watchdog_cancel(lcd);
	}
	mutex_unlock(&lcd->watchdog.start_lock);

	return ret;
}

static int ht162x_watchdog_stop(struct watchdog_device *wdd)
{
	struct ht162x *lcd = watchdog_get_drvdata(wdd);

	ht162x_watchdog_cancel(lcd);
	ht162x_watchdog_wait(lcd);

	return 0;
}

/* The core feeds a running watchdog next, which gives the chip its new rate. */
static int ht162x_watchdog_set_timeout(struct watchdog_device *wdd, unsigned int timeout)
{
	if (timeout > HT162X_MAX_TIMEOUT)
		return -EINVAL;

	wdd->timeout = timeout;
	wdd->max_hw_heartbeat_ms = HT162X_HEARTBEAT_MS >> ht162x_watchdog_rate(timeout);

	return 0;
}

static const struct watchdog_ops ht162x_watchdog_ops = {
	.owner = THIS_MODULE,
	.start = ht162x_watchdog_start,
	.stop = ht162x_watchdog_stop,
	.ping = ht162x_watchdog_feed,
	.set_timeout = ht162x_watchdog_set_timeout,
};

static const struct watchdog_info ht162x_watchdog_info = {
	.identity = "ht162x",
	.options = WDIOF_SETTIMEOUT | WDIOF_KEEPALIVEPING | WDIOF_MAGICCLOSE,
};

/* Check the device tree, and prepare the watchdog if there is to be one. */
int ht162x_watchdog_init(struct ht162x *lcd)
{
	struct watchdog_device *wdd = &lcd->watchdog.wdd;
	struct device *dev = lcd->sync.dev;
	u32 timeout = HT162X_DEFAULT_TIMEOUT;
	int ret;

	if (!device_property_present(dev, "holtek,watchdog"))
		return 0;

	if (!lcd->part->has_outputs)
		return dev_err_probe(dev, -EINVAL,
				     "holtek,watchdog must be absent: this part has no IRQ pin\n");

	ret = monolcd_read_range(dev, "timeout-sec", 1, HT162X_MAX_TIMEOUT, &timeout);
	if (ret)
		return ret;

	wdd->parent = dev;
	wdd->info = &ht162x_watchdog_info;
	wdd->ops = &ht162x_watchdog_ops;
	wdd->min_timeout = 1;
	ht162x_watchdog_set_timeout(wdd, timeout);
	watchdog_set_drvdata(wdd, lcd);
	watchdog_set_nowayout(wdd, WATCHDOG_NOWAYOUT);
	watchdog_stop_on_unregister(wdd);
	mutex_init(&lcd->watchdog.start_lock);

	return devm_delayed_work_autocancel(dev, &lcd->watchdog.overdue_work,
					    ht162x_watchdog_overdue);
}

/*
 * The core's open() calls start() without a lock or a reference, and unregistering
 * frees what open() uses afterwards. So first wait for a start that is under way,
 * refuse new ones, and let a task that was preempted in open() run to its end.
 */
static void ht162x_watchdog_unregister(void *data)
{
	struct ht162x_watchdog *watchdog = data;

	mutex_lock(&watchdog->start_lock);
	watchdog->removing = true;
	mutex_unlock(&watchdog->start_lock);
	synchronize_rcu_tasks();

	watchdog_unregister_device(&watchdog->wdd);
}

int ht162x_watchdog_register(struct ht162x *lcd)
{
	int ret;

	if (!lcd->watchdog.wdd.ops)
		return 0;

	ret = watchdog_register_device(&lcd->watchdog.wdd);
	if (ret)
		return ret;

	return devm_add_action_or_reset(lcd->sync.dev, ht162x_watchdog_unregister, &lcd->watchdog);
}
