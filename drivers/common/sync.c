// SPDX-License-Identifier: GPL-2.0-only
/* Supply, retry and refresh, for every driver. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "sync.h"

/* Retries come after 10 ms, 20 ms and so on, up to 1.28 s. */
#define MONOLCD_RETRY_MS	10U
#define MONOLCD_RETRY_DOUBLINGS	7U
/* The longest time without VDD that any of the chips needs to reset itself */
#define MONOLCD_OFF_MS		20

void monolcd_sync_queue(struct delayed_work *work, unsigned int ms)
{
	queue_delayed_work(system_long_wq, work, msecs_to_jiffies(ms));
}
EXPORT_SYMBOL_GPL(monolcd_sync_queue);

/* Ask for an update, from any context. */
void monolcd_sync_kick(struct monolcd_sync *sync)
{
	mod_delayed_work(system_long_wq, &sync->update_work, 0);
}
EXPORT_SYMBOL_GPL(monolcd_sync_kick);

/* One update, with the lock held. Return: as the driver's update(). */
int monolcd_sync_attempt(struct monolcd_sync *sync)
{
	unsigned int doublings = min(sync->failures, MONOLCD_RETRY_DOUBLINGS);
	int ret;

	lockdep_assert_held(&sync->lock);

	if (!monolcd_sync_running(sync))
		return 0;

	ret = sync->ops->update(sync);
	if (ret >= 0) {
		sync->failures = 0;
		if (ret)
			monolcd_sync_queue(&sync->update_work, ret);
		return ret;
	}

	sync->bus_errors++;
	if (++sync->failures == 1)
		dev_err_ratelimited(sync->dev, "transfer failed (%pe), retrying\n", ERR_PTR(ret));
	monolcd_sync_queue(&sync->update_work, MONOLCD_RETRY_MS << doublings);

	return ret;
}
EXPORT_SYMBOL_GPL(monolcd_sync_attempt);

/* Return: 0 or the bus error. The change stands either way, and is retried. */
int monolcd_sync_commit(struct monolcd_sync *sync)
{
	int ret = monolcd_sync_attempt(sync);

	mutex_unlock(&sync->lock);

	return min(ret, 0);
}
EXPORT_SYMBOL_GPL(monolcd_sync_commit);

/* With the lock held. Drops it while it waits for the chip, so that clients are not held up. */
int monolcd_sync_refresh(struct monolcd_sync *sync, enum monolcd_doubt doubt)
{
	int ret;

	if (!monolcd_sync_running(sync))
		return 0;

	sync->ops->forget(sync, doubt);
	while ((ret = monolcd_sync_attempt(sync)) > 0) {
		mutex_unlock(&sync->lock);
		msleep(ret);
		mutex_lock(&sync->lock);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(monolcd_sync_refresh);

void monolcd_sync_plan_refresh(struct monolcd_sync *sync)
{
	cancel_delayed_work(&sync->refresh_work);
	if (monolcd_sync_running(sync) && sync->refresh_ms)
		monolcd_sync_queue(&sync->refresh_work, sync->refresh_ms);
}
EXPORT_SYMBOL_GPL(monolcd_sync_plan_refresh);

static void monolcd_sync_update_work(struct work_struct *work)
{
	struct monolcd_sync *sync = container_of(work, struct monolcd_sync, update_work.work);

	monolcd_sync_begin(sync);
	monolcd_sync_commit(sync);
}

static void monolcd_sync_refresh_work(struct work_struct *work)
{
	struct monolcd_sync *sync = container_of(work, struct monolcd_sync, refresh_work.work);

	mutex_lock(&sync->lock);
	/* A failing bus is left to the retries, which back off. */
	if (sync->refresh_ms && !sync->failures)
		monolcd_sync_refresh(sync, MONOLCD_ROUTINE);
	monolcd_sync_plan_refresh(sync);
	mutex_unlock(&sync->lock);
}

/**
 * monolcd_sync_start() - power the chip and bring it to the wanted state
 * @sync: the chip
 *
 * Return: an error only if the supply fails. Bus errors are retried.
 */
int monolcd_sync_start(struct monolcd_sync *sync)
{
	int ret;

	if (sync->vdd) {
		ret = regulator_enable(sync->vdd);
		if (ret)
			return dev_err_probe(sync->dev, ret, "cannot turn on vdd-supply\n");
	}
	msleep(sync->ops->power_up_ms);

	monolcd_sync_begin(sync);
	sync->state = MONOLCD_RUNNING;
	sync->failures = 0;
	sync->ops->forget(sync, MONOLCD_POWER_UP);
	monolcd_sync_plan_refresh(sync);
	monolcd_sync_commit(sync);

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_sync_start);

/* Send a last update and leave the bus alone from then on. VDD stays on. */
void monolcd_sync_halt(struct monolcd_sync *sync)
{
	unsigned int attempts = MONOLCD_ATTEMPTS;
	int ret;

	mutex_lock(&sync->lock);
	if (sync->state == MONOLCD_RUNNING) {
		sync->state = MONOLCD_STOPPING;
		while ((ret = monolcd_sync_attempt(sync)) && --attempts)
			msleep(ret > 0 ? ret : MONOLCD_RETRY_MS);
		sync->state = MONOLCD_HALTED;
	}
	mutex_unlock(&sync->lock);

	cancel_delayed_work_sync(&sync->refresh_work);
	cancel_delayed_work_sync(&sync->update_work);
}
EXPORT_SYMBOL_GPL(monolcd_sync_halt);

/* Undo monolcd_sync_start(); harmless without it. */
void monolcd_sync_stop(struct monolcd_sync *sync)
{
	monolcd_sync_halt(sync);

	mutex_lock(&sync->lock);
	if (sync->state == MONOLCD_HALTED && sync->vdd) {
		if (sync->ops->power_down)
			sync->ops->power_down(sync);
		regulator_disable(sync->vdd);
		msleep(MONOLCD_OFF_MS);
	}
	sync->state = MONOLCD_OFF;
	mutex_unlock(&sync->lock);
}
EXPORT_SYMBOL_GPL(monolcd_sync_stop);

static void monolcd_sync_release(void *sync)
{
	monolcd_sync_stop(sync);
}

/**
 * devm_monolcd_sync_init() - set up a chip, and stop it at unbind
 * @dev: the device; its driver data becomes @sync
 * @sync: the chip
 * @ops: the driver's part
 *
 * Call this after getting what update() uses, and before registering anything
 * that changes the wanted state, so that both go in the right order.
 *
 * Return: 0 or an error.
 */
int devm_monolcd_sync_init(struct device *dev, struct monolcd_sync *sync,
			   const struct monolcd_sync_ops *ops)
{
	sync->dev = dev;
	sync->ops = ops;
	mutex_init(&sync->lock);
	INIT_DELAYED_WORK(&sync->update_work, monolcd_sync_update_work);
	INIT_DELAYED_WORK(&sync->refresh_work, monolcd_sync_refresh_work);
	dev_set_drvdata(dev, sync);

	if (device_property_present(dev, "vdd-supply")) {
		sync->vdd = devm_regulator_get_optional(dev, "vdd");
		if (IS_ERR(sync->vdd))
			return dev_err_probe(dev, PTR_ERR(sync->vdd),
					     "vdd-supply must name a regulator\n");
	}

	return devm_add_action(dev, monolcd_sync_release, sync);
}
EXPORT_SYMBOL_GPL(devm_monolcd_sync_init);
