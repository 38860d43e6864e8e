// SPDX-License-Identifier: GPL-2.0-only
/* The supply, the bus worker, retries and refreshes. sync.h has an overview. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "sync.h"

/* Retries come after 10 ms, 20 ms and so on, up to 1.28 s. */
#define MONOLCD_RETRY_MS	10U
#define MONOLCD_RETRY_DOUBLINGS	7U
/* How long VDD must stay off for any of the chips to reset itself */
#define MONOLCD_OFF_MS		20
/* Real-time writers and watchdog feeds wait for the workers. */
#define MONOLCD_WQ		system_highpri_wq

/* Run @work in @ms from now, even if it is already queued for another time. */
void monolcd_sync_queue(struct delayed_work *work, unsigned int ms)
{
	mod_delayed_work(MONOLCD_WQ, work, msecs_to_jiffies(ms));
}
EXPORT_SYMBOL_GPL(monolcd_sync_queue);

void monolcd_sync_kick(struct monolcd_sync *sync)
{
	queue_work(MONOLCD_WQ, &sync->update_work);
}
EXPORT_SYMBOL_GPL(monolcd_sync_kick);

void monolcd_sync_kick_refresh(struct monolcd_sync *sync)
{
	monolcd_sync_queue(&sync->refresh_work, 0);
}
EXPORT_SYMBOL_GPL(monolcd_sync_kick_refresh);

/* Make a request, drop the lock, and wait until the worker has done it. */
static int monolcd_sync_request(struct monolcd_sync *sync, struct monolcd_requests *requests,
				long timeout)
	__releases(&sync->lock)
{
	unsigned long number;
	int ret;

	if (READ_ONCE(sync->state) == MONOLCD_OFF) {
		spin_unlock(&sync->lock);
		return 0;
	}

	number = ++requests->made;
	monolcd_sync_kick(sync);
	spin_unlock(&sync->lock);

	timeout = wait_event_killable_timeout(sync->wait,
					      (long)(READ_ONCE(requests->done) - number) >= 0,
					      timeout);
	if (timeout <= 0)
		return timeout ?: -EINPROGRESS;

	spin_lock(&sync->lock);
	ret = requests->result;
	spin_unlock(&sync->lock);

	return ret;
}

/* Like monolcd_sync_commit(), but return -EINPROGRESS after @timeout jiffies. */
int monolcd_sync_commit_timeout(struct monolcd_sync *sync, long timeout)
	__releases(&sync->lock)
{
	return monolcd_sync_request(sync, &sync->updates, timeout);
}
EXPORT_SYMBOL_GPL(monolcd_sync_commit_timeout);

/* Like monolcd_sync_commit(), but resend everything and wait until the display is on. */
int monolcd_sync_commit_refresh(struct monolcd_sync *sync, enum monolcd_resend reason)
	__releases(&sync->lock)
{
	if (reason == MONOLCD_REFRESH)
		sync->refresh_reason = reason;

	return monolcd_sync_request(sync, &sync->refreshes, MAX_SCHEDULE_TIMEOUT);
}
EXPORT_SYMBOL_GPL(monolcd_sync_commit_refresh);

/* Wake the callers whose requests were started. Any later ones need another attempt. */
static void monolcd_sync_answer(struct monolcd_sync *sync, struct monolcd_requests *requests,
				int result)
{
	spin_lock(&sync->lock);
	if (requests->done != requests->started)
		requests->result = result;
	WRITE_ONCE(requests->done, requests->started);
	if (requests->made != requests->done)
		monolcd_sync_kick(sync);
	spin_unlock(&sync->lock);

	wake_up_all(&sync->wait);
}

/* Plan a retry. @error is 0 for an update that was complete but garbled. */
static void monolcd_sync_fail(struct monolcd_sync *sync, int error)
{
	unsigned int doublings = min(sync->failures, MONOLCD_RETRY_DOUBLINGS);

	if (error) {
		/* Failed retries are counted, but not logged. */
		if (sync->state != MONOLCD_FAILED || !sync->bus_errors)
			dev_err_ratelimited(sync->dev, "%s failed (%pe), retrying\n",
					    sync->powered ? "transfer" : "vdd-supply",
					    ERR_PTR(error));
		sync->bus_errors++;
	}

	WRITE_ONCE(sync->state, MONOLCD_FAILED);
	sync->failures++;
	monolcd_sync_queue(&sync->retry_work, MONOLCD_RETRY_MS << doublings);
	monolcd_sync_answer(sync, &sync->refreshes, error);
}

static int monolcd_sync_end_resend(struct monolcd_sync *sync)
{
	int ret = sync->ops->display_on ? sync->ops->display_on(sync) : 0;

	if (ret) {
		monolcd_sync_fail(sync, ret);
		return ret;
	}

	WRITE_ONCE(sync->state, MONOLCD_IN_SYNC);
	sync->failures = 0;
	cancel_delayed_work(&sync->retry_work);
	monolcd_sync_answer(sync, &sync->refreshes, 0);

	return 0;
}

/* Resend after a failure. The chip may have reset itself, so let it get ready first. */
static int monolcd_sync_recover(struct monolcd_sync *sync)
{
	const struct monolcd_sync_ops *ops = sync->ops;
	int ret;

	ret = ops->catch_up ? ops->catch_up(sync) : 0;
	if (ret)
		return ret;

	if (ops->ping) {
		ret = ops->ping(sync);
		if (ret)
			return ret;
		msleep(ops->reset_ms);
	}

	sync->garbled = false;
	ops->forget(sync, MONOLCD_FAULT);

	return ops->update(sync);
}

static int monolcd_sync_send(struct monolcd_sync *sync)
{
	int ret;

	if (!sync->powered) {
		ret = sync->vdd ? regulator_enable(sync->vdd) : 0;
		if (ret)
			return ret;
		sync->powered = true;
		msleep(sync->ops->power_up_ms);
	}

	if (sync->state == MONOLCD_FAILED)
		return monolcd_sync_recover(sync);

	sync->garbled = false;
	ret = sync->ops->update(sync);

	return !ret && sync->garbled ? monolcd_sync_recover(sync) : ret;
}

/*
 * Start the requests made so far. A refresh that comes while the voltage settles
 * restarts that time, because the chip may have reset again. This happens only
 * once, and further refreshes wait their turn, or the display might never come on.
 */
static void monolcd_sync_start_requests(struct monolcd_sync *sync)
{
	bool settling = sync->state == MONOLCD_SETTLING;
	enum monolcd_resend reason;
	bool refresh;

	spin_lock(&sync->lock);
	sync->updates.started = sync->updates.made;
	reason = sync->refresh_reason;
	refresh = sync->refreshes.started != sync->refreshes.made &&
		  !(settling && sync->settling_restarted);
	if (refresh) {
		sync->refreshes.started = sync->refreshes.made;
		sync->refresh_reason = MONOLCD_PERIODIC;
	}
	spin_unlock(&sync->lock);

	if (refresh || !settling)
		sync->settling_restarted = settling;
	if (!refresh)
		return;

	if (sync->state != MONOLCD_FAILED)
		WRITE_ONCE(sync->state, MONOLCD_RESENDING);
	sync->ops->forget(sync, reason);
}

/* Try once to bring the chip up to date. Return: 0 or the bus error. */
static int monolcd_sync_attempt(struct monolcd_sync *sync)
{
	bool failing = monolcd_sync_failing(sync);
	bool resent;
	int ret;

	lockdep_assert_held(&sync->bus_lock);

	if (sync->state == MONOLCD_OFF)
		return 0;

	monolcd_sync_start_requests(sync);
	resent = failing || sync->state == MONOLCD_RESENDING;

	ret = monolcd_sync_send(sync);
	if (ret || sync->garbled) {
		monolcd_sync_fail(sync, ret);
	} else if (resent && sync->ops->display_on) {
		WRITE_ONCE(sync->state, MONOLCD_SETTLING);
		monolcd_sync_queue(&sync->retry_work, sync->ops->settle_ms);
	} else if (resent) {
		monolcd_sync_end_resend(sync);
	}
	monolcd_sync_answer(sync, &sync->updates, ret);

	/* A change that was left for this retry may have come too late for it. */
	if (failing && !monolcd_sync_failing(sync))
		monolcd_sync_kick(sync);

	return ret;
}

/* Do the workers' job in the caller, with a few retries. Return: the last error. */
static int monolcd_sync_run_now(struct monolcd_sync *sync)
{
	unsigned int attempts = MONOLCD_ATTEMPTS;
	int ret;

	for (;;) {
		ret = monolcd_sync_attempt(sync);
		if (sync->state == MONOLCD_SETTLING) {
			msleep(sync->ops->settle_ms);
			ret = monolcd_sync_end_resend(sync);
		}
		if (sync->state != MONOLCD_FAILED || !--attempts)
			return ret;
		msleep(MONOLCD_RETRY_MS);
	}
}

static void monolcd_sync_update_work(struct work_struct *work)
{
	struct monolcd_sync *sync = container_of(work, struct monolcd_sync, update_work);

	mutex_lock(&sync->bus_lock);
	monolcd_sync_attempt(sync);
	mutex_unlock(&sync->bus_lock);
}

static void monolcd_sync_retry_work(struct work_struct *work)
{
	struct monolcd_sync *sync = container_of(work, struct monolcd_sync, retry_work.work);

	mutex_lock(&sync->bus_lock);
	/* Another attempt may have queued this work again while it waited for the lock. */
	if (!delayed_work_pending(&sync->retry_work)) {
		if (sync->state == MONOLCD_SETTLING)
			monolcd_sync_end_resend(sync);
		else
			monolcd_sync_attempt(sync);
	}
	mutex_unlock(&sync->bus_lock);
}

/* Queue the next periodic refresh, unless a refresh is queued already. */
static void monolcd_sync_plan_refresh(struct monolcd_sync *sync)
{
	spin_lock(&sync->lock);
	if (READ_ONCE(sync->state) != MONOLCD_OFF && sync->refresh_ms)
		queue_delayed_work(MONOLCD_WQ, &sync->refresh_work,
				   msecs_to_jiffies(sync->refresh_ms));
	spin_unlock(&sync->lock);
}

static void monolcd_sync_refresh_work(struct work_struct *work)
{
	struct monolcd_sync *sync = container_of(work, struct monolcd_sync, refresh_work.work);

	/* After a failure, the retries resend everything anyway. */
	if (!monolcd_sync_failing(sync)) {
		monolcd_sync_begin(sync);
		monolcd_sync_commit_refresh(sync, MONOLCD_PERIODIC);
	}
	monolcd_sync_plan_refresh(sync);
}

void monolcd_sync_set_refresh_ms(struct monolcd_sync *sync, u32 ms)
{
	spin_lock(&sync->lock);
	sync->refresh_ms = ms;
	cancel_delayed_work(&sync->refresh_work);
	spin_unlock(&sync->lock);

	monolcd_sync_plan_refresh(sync);
}
EXPORT_SYMBOL_GPL(monolcd_sync_set_refresh_ms);

/* Power the chip and set it up. Return: an error only if the supply has not come on. */
int monolcd_sync_start(struct monolcd_sync *sync)
{
	int ret;

	mutex_lock(&sync->bus_lock);
	WRITE_ONCE(sync->state, MONOLCD_RESENDING);
	sync->stopping = false;
	sync->failures = 0;
	sync->ops->forget(sync, MONOLCD_POWER_UP);
	ret = monolcd_sync_run_now(sync);
	if (sync->powered)
		ret = 0;
	mutex_unlock(&sync->bus_lock);

	monolcd_sync_plan_refresh(sync);

	return ret;
}
EXPORT_SYMBOL_GPL(monolcd_sync_start);

/* Send a last update and leave the bus alone from then on. VDD stays on. */
void monolcd_sync_halt(struct monolcd_sync *sync)
{
	mutex_lock(&sync->bus_lock);
	sync->stopping = true;
	if (sync->powered)
		monolcd_sync_run_now(sync);

	/* Callers that are still waiting get the same answer as those who come later. */
	spin_lock(&sync->lock);
	WRITE_ONCE(sync->state, MONOLCD_OFF);
	sync->updates.started = sync->updates.made;
	sync->refreshes.started = sync->refreshes.made;
	spin_unlock(&sync->lock);
	monolcd_sync_answer(sync, &sync->updates, 0);
	monolcd_sync_answer(sync, &sync->refreshes, 0);
	mutex_unlock(&sync->bus_lock);

	cancel_delayed_work_sync(&sync->refresh_work);
	cancel_delayed_work_sync(&sync->retry_work);
	cancel_work_sync(&sync->update_work);
}
EXPORT_SYMBOL_GPL(monolcd_sync_halt);

/* Undo monolcd_sync_start(). This is harmless if that was never called. */
void monolcd_sync_stop(struct monolcd_sync *sync)
{
	monolcd_sync_halt(sync);

	mutex_lock(&sync->bus_lock);
	if (sync->powered && sync->vdd) {
		sync->ops->power_down(sync);
		/* If this fails, the supply stays enabled and must not be enabled again. */
		sync->powered = regulator_disable(sync->vdd);
		msleep(MONOLCD_OFF_MS);
	}
	mutex_unlock(&sync->bus_lock);
}
EXPORT_SYMBOL_GPL(monolcd_sync_stop);

static void monolcd_sync_release(void *sync)
{
	monolcd_sync_stop(sync);
}

/*
 * Set up @sync, make it the driver data, and stop it at unbind. For devres to
 * release things in the right order, call this after getting the resources that
 * update() uses, and before registering anything that changes the wanted state.
 */
int devm_monolcd_sync_init(struct device *dev, struct monolcd_sync *sync,
			   const struct monolcd_sync_ops *ops)
{
	sync->dev = dev;
	sync->ops = ops;
	spin_lock_init(&sync->lock);
	mutex_init(&sync->bus_lock);
	init_waitqueue_head(&sync->wait);
	INIT_WORK(&sync->update_work, monolcd_sync_update_work);
	INIT_DELAYED_WORK(&sync->retry_work, monolcd_sync_retry_work);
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
