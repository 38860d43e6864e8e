// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watchdog. The chip's longest period is 4 s; for longer timeouts the
 * watchdog core feeds it on the user's behalf.
 */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/watchdog.h>

#include "../common/props.h"
#include "ht162x.h"

/* The fastest RC clock makes the 4 s period 3.2 s. */
#define HT162X_HEARTBEAT_MS	3000
#define HT162X_DEFAULT_TIMEOUT	30
#define HT162X_MAX_TIMEOUT	65535

/* The slowest rate whose heartbeat fits into @timeout */
static unsigned int ht162x_watchdog_rate(unsigned int timeout)
{
	return timeout >= 3 ? 0 : 3 - timeout;
}

static void ht162x_request_feed(struct ht162x *lcd)
{
	lcd->rate = ht162x_watchdog_rate(lcd->watchdog.timeout);
	lcd->feed = true;
	lcd->fed = jiffies;
}

static int ht162x_watchdog_feed(struct watchdog_device *wdd)
{
	struct ht162x *lcd = watchdog_get_drvdata(wdd);

	/* A slow update that keeps this waiting feeds between its frames instead. */
	WRITE_ONCE(lcd->feeder_waits, true);
	monolcd_sync_begin(&lcd->sync);
	WRITE_ONCE(lcd->feeder_waits, false);

	if (lcd->source == HT162X_WATCHDOG)
		ht162x_request_feed(lcd);

	return monolcd_sync_commit(&lcd->sync);
}

static int ht162x_watchdog_start(struct watchdog_device *wdd)
{
	struct ht162x *lcd = watchdog_get_drvdata(wdd);
	int ret = -EBUSY;

	mutex_lock(&lcd->sync.lock);
	if (lcd->source != HT162X_TIMER) {
		WRITE_ONCE(lcd->source, HT162X_WATCHDOG);
		ht162x_request_feed(lcd);
		ret = monolcd_sync_attempt(&lcd->sync);
		/* A retry must not start what the core will never feed. */
		if (ret)
			WRITE_ONCE(lcd->source, HT162X_NOTHING);
	}
	mutex_unlock(&lcd->sync.lock);

	return ret;
}

/* This stands even if the bus fails, as it is retried. */
static int ht162x_watchdog_stop(struct watchdog_device *wdd)
{
	struct ht162x *lcd = watchdog_get_drvdata(wdd);

	monolcd_sync_begin(&lcd->sync);
	if (lcd->source == HT162X_WATCHDOG)
		WRITE_ONCE(lcd->source, HT162X_NOTHING);
	monolcd_sync_commit(&lcd->sync);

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

int ht162x_watchdog_probe(struct ht162x *lcd)
{
	struct watchdog_device *wdd = &lcd->watchdog;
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

	return devm_watchdog_register_device(dev, wdd);
}
