/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeping a write-only chip in its wanted state: supply, retry and refresh.
 *
 * A driver holds the state that it wants and a copy of what the chip has. Its
 * update() sends the difference and is the only code that touches the bus. A
 * retry is one more update; a refresh is an update after forgetting the copy.
 */

#ifndef MONOLCD_SYNC_H
#define MONOLCD_SYNC_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

/* Attempts where nobody can retry later: at the first contact and the last */
#define MONOLCD_ATTEMPTS	3

enum monolcd_doubt {
	MONOLCD_POWER_UP,	/* just powered, or left by someone else */
	MONOLCD_REFRESH,	/* there is reason to suspect the chip */
	MONOLCD_ROUTINE,	/* refresh_interval_ms has passed */
};

/*
 *   OFF --start()--> RUNNING --halt()--> STOPPING --> HALTED --stop()--> OFF
 *
 * stop() halts first if need be. Only the middle two send anything.
 */
enum monolcd_state {
	MONOLCD_OFF,
	MONOLCD_RUNNING,
	MONOLCD_STOPPING,	/* the last update is being sent */
	MONOLCD_HALTED,		/* VDD is still on */
};

struct monolcd_sync;

/**
 * struct monolcd_sync_ops - a driver's part; all are called with the lock held
 * @update: Send what differs, stopping at the first failure. Returns 0, an
 *	error, or the milliseconds after which the rest may be sent.
 * @forget: Mark the whole copy of the chip as unknown.
 * @power_down: Optional: prepare for the loss of VDD.
 * @power_up_ms: From VDD to the first update.
 */
struct monolcd_sync_ops {
	int (*update)(struct monolcd_sync *sync);
	void (*forget)(struct monolcd_sync *sync, enum monolcd_doubt doubt);
	void (*power_down)(struct monolcd_sync *sync);
	unsigned int power_up_ms;
};

struct monolcd_sync {
	struct device *dev;
	const struct monolcd_sync_ops *ops;
	struct regulator *vdd;
	struct delayed_work update_work;
	struct delayed_work refresh_work;

	/* Guards what follows, the wanted state, the copy and the bus. */
	struct mutex lock;
	enum monolcd_state state;
	unsigned int failures;	/* in a row */
	unsigned long bus_errors;
	u32 refresh_ms;
};

/* The attributes that every driver has */
extern const struct attribute_group monolcd_group;

void monolcd_sync_queue(struct delayed_work *work, unsigned int ms);
void monolcd_sync_kick(struct monolcd_sync *sync);
int monolcd_sync_attempt(struct monolcd_sync *sync);
int monolcd_sync_commit(struct monolcd_sync *sync);
int monolcd_sync_refresh(struct monolcd_sync *sync, enum monolcd_doubt doubt);
void monolcd_sync_plan_refresh(struct monolcd_sync *sync);
int monolcd_sync_start(struct monolcd_sync *sync);
void monolcd_sync_halt(struct monolcd_sync *sync);
void monolcd_sync_stop(struct monolcd_sync *sync);
int devm_monolcd_sync_init(struct device *dev, struct monolcd_sync *sync,
			   const struct monolcd_sync_ops *ops);

/* Do updates reach the chip? With the lock held. */
static inline bool monolcd_sync_running(const struct monolcd_sync *sync)
{
	return sync->state == MONOLCD_RUNNING || sync->state == MONOLCD_STOPPING;
}

/* For update(): is this one the last? */
static inline bool monolcd_sync_stopping(const struct monolcd_sync *sync)
{
	return sync->state == MONOLCD_STOPPING;
}

/* Change the wanted state between monolcd_sync_begin() and _commit(). */
static inline void monolcd_sync_begin(struct monolcd_sync *sync)
{
	mutex_lock(&sync->lock);
}

#endif
