/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeping a write-only chip in the state that its users want.
 *
 * A driver holds the wanted state and a copy of what the chip has. An update
 * sends the difference. A resend is an update after forgetting the copy, so it
 * sends everything. Power-up and a refresh each start with a resend.
 *
 * After any failure the chip may have lost power. So the driver retries, with
 * back-off, until a full resend succeeds on a chip that is ready.
 *
 * Writers never touch the bus. They change the wanted state under a spinlock,
 * and then wait for a worker to send it. A writer with a low priority therefore
 * cannot delay anyone else, and all writers that are waiting share one update.
 */

#ifndef MONOLCD_SYNC_H
#define MONOLCD_SYNC_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

/* How often to try at start and stop, where a retry cannot be left for later */
#define MONOLCD_ATTEMPTS	4

/* The reason for a resend */
enum monolcd_resend {
	MONOLCD_PERIODIC,	/* a timer of the driver's asked for it */
	MONOLCD_REFRESH,	/* the user asked for it */
	MONOLCD_FAULT,
	MONOLCD_POWER_UP,	/* probe or resume: the chip may be in any state */
};

enum monolcd_state {
	MONOLCD_OFF,		/* updates do nothing */
	MONOLCD_RESENDING,	/* the copy is forgotten, and the resend is under way */
	MONOLCD_FAILED,		/* the last attempt failed; the next one is a resend */
	MONOLCD_SETTLING,	/* resent; waiting for the voltage to settle before display-on */
	MONOLCD_IN_SYNC,	/* only changes are sent */
};

struct monolcd_sync;

/**
 * struct monolcd_sync_ops - what a driver provides; all are called with bus_lock held
 * @update: Send what differs, stopping at the first failure. Returns 0 or an error.
 * @forget: Mark the whole copy of the chip as unknown.
 * @catch_up: Optional: after a failure, send what the failed update left out.
 *	This keeps the display current on a bus that never passes a full resend.
 * @ping: Optional: after a failure, check that the chip answers.
 * @display_on: Optional: the last step of a resend, @settle_ms after the others.
 * @power_down: Drive every line low before VDD is cut. The bus may be dead.
 * @power_up_ms: The time from VDD on to the first update.
 * @reset_ms: How long a chip that has reset itself answers but ignores commands.
 * @settle_ms: See @display_on.
 */
struct monolcd_sync_ops {
	int (*update)(struct monolcd_sync *sync);
	void (*forget)(struct monolcd_sync *sync, enum monolcd_resend reason);
	int (*catch_up)(struct monolcd_sync *sync);
	int (*ping)(struct monolcd_sync *sync);
	int (*display_on)(struct monolcd_sync *sync);
	void (*power_down)(struct monolcd_sync *sync);
	unsigned int power_up_ms;
	unsigned int reset_ms;
	unsigned int settle_ms;
};

/* Requests of one kind are numbered. Each field is the highest number at its stage. */
struct monolcd_requests {
	unsigned long made;
	unsigned long started;
	unsigned long done;
	int result;		/* of those that were done last */
};

struct monolcd_sync {
	struct device *dev;
	const struct monolcd_sync_ops *ops;
	struct regulator *vdd;
	struct work_struct update_work;
	struct delayed_work retry_work;		/* also calls display_on() when settling ends */
	struct delayed_work refresh_work;
	wait_queue_head_t wait;

	/* Protects the fields below and the driver's wanted state. Process context only. */
	spinlock_t lock;
	struct monolcd_requests updates;
	struct monolcd_requests refreshes;
	enum monolcd_resend refresh_reason;
	u32 refresh_ms;

	/*
	 * Protects the fields below, the driver's copy of the chip and the bus.
	 * Only the workers, probe, suspend, resume and removal may take it.
	 */
	struct mutex bus_lock;
	enum monolcd_state state;	/* becomes MONOLCD_OFF only under both locks */
	bool powered;
	bool stopping;		/* tells update() that this update is the last */
	bool garbled;		/* set by update(): all was sent, but some may have been misread */
	bool settling_restarted;
	unsigned int failures;	/* since the last complete resend */
	unsigned long bus_errors;
};

/* The attributes that every driver has */
extern const struct attribute_group monolcd_group;

/* These do not wait, and can be called from any context. */
void monolcd_sync_queue(struct delayed_work *work, unsigned int ms);
void monolcd_sync_kick(struct monolcd_sync *sync);
void monolcd_sync_kick_refresh(struct monolcd_sync *sync);

void monolcd_sync_set_refresh_ms(struct monolcd_sync *sync, u32 ms);
int monolcd_sync_start(struct monolcd_sync *sync);
void monolcd_sync_halt(struct monolcd_sync *sync);
void monolcd_sync_stop(struct monolcd_sync *sync);
int devm_monolcd_sync_init(struct device *dev, struct monolcd_sync *sync,
			   const struct monolcd_sync_ops *ops);

/*
 * While this is true, scrolling and blinking start no update, so that the back-off holds.
 * Nothing is lost, because an update follows whenever it turns false. Ask after making
 * the change, or under the same lock.
 */
static inline bool monolcd_sync_failing(const struct monolcd_sync *sync)
{
	return READ_ONCE(sync->state) == MONOLCD_FAILED;
}

/* Change the wanted state between monolcd_sync_begin() and one of the commit functions. */
static inline void monolcd_sync_begin(struct monolcd_sync *sync)
	__acquires(&sync->lock)
{
	spin_lock(&sync->lock);
}

int monolcd_sync_commit_timeout(struct monolcd_sync *sync, long timeout)
	__releases(&sync->lock);
int monolcd_sync_commit_refresh(struct monolcd_sync *sync, enum monolcd_resend reason)
	__releases(&sync->lock);

/*
 * Wait until the chip has the change. Return: 0, the bus error, or -ERESTARTSYS
 * if the caller was killed. The change is kept in every case, and is retried.
 */
static inline int monolcd_sync_commit(struct monolcd_sync *sync)
	__releases(&sync->lock)
{
	return monolcd_sync_commit_timeout(sync, MAX_SCHEDULE_TIMEOUT);
}

#endif
