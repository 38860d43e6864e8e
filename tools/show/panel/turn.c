// SPDX-License-Identifier: GPL-2.0-only
/*
 * All of this is done with locks on single bytes of one file, which only those who may
 * draw on the panel can open. The kernel drops them when their owner dies.
 *
 * - Whoever draws has the lock on byte 0. An alert keeps it until it is over.
 * - An alert also has a ticket: a lock whose offset tells when it began. Other
 *   commands wait while there is one, and an alert gives way to a later one.
 * - A command that waits has a ticket in another range, which tells when its text
 *   came. They draw in that order, so the newest text is the one that stays.
 *
 * An alert touches the file when it begins and when it ends. That wakes the others
 * through inotify, as does the closing of the file when a command dies.
 */

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "panel/turn.h"

#define DRAWING		0
/* A ticket is one of these, plus the nanoseconds since boot. */
#define QUEUE		1
#define ALERTS		((off_t)1 << 62)
#define TO_THE_END	0
#define TICKET_TRIES	100

static bool set_lock(const struct turn *turn, short type, off_t start, off_t len)
{
	struct flock lock = { .l_type = type, .l_start = start, .l_len = len };

	return !fcntl(turn->fd, F_OFD_SETLK, &lock);
}

/* Return: whether another command has a lock in this range. */
static bool is_locked(const struct turn *turn, off_t start, off_t len)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = start, .l_len = len };

	return !fcntl(turn->fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

static bool open_file(struct turn *turn, const char *path)
{
	if (turn->fd < 0)
		turn->fd = open(path, O_WRONLY | O_CLOEXEC);

	return turn->fd >= 0;
}

/* Two commands can read the same time from a coarse clock. The second then gets the next byte. */
static void take_ticket(struct turn *turn, off_t ticket)
{
	if (turn->ticket >= ticket)
		return;

	if (turn->ticket)
		set_lock(turn, F_UNLCK, turn->ticket, 1);
	for (int tries = 0; tries < TICKET_TRIES && !set_lock(turn, F_WRLCK, ticket, 1); tries++)
		ticket++;
	turn->ticket = ticket;
}

/*
 * Ask to draw text that came at this time. If the file cannot be opened, the answer
 * is yes, and drawing will tell why. With @may_jump, older text is not waited for.
 */
enum turn_answer turn_take(struct turn *turn, const char *path, long long since_ns, bool may_jump)
{
	off_t ticket = MAX(QUEUE + since_ns, turn->ticket);
	bool has_alert;

	if (!open_file(turn, path))
		return TURN_TAKEN;

	has_alert = is_locked(turn, ALERTS, TO_THE_END);
	if (!has_alert && (may_jump || !is_locked(turn, QUEUE, ticket - QUEUE)) &&
	    set_lock(turn, F_WRLCK, DRAWING, 1))
		return TURN_TAKEN;

	take_ticket(turn, ticket);

	return has_alert ? TURN_AFTER_ALERT : TURN_IN_QUEUE;
}

/* The same for an alert, which must ask again whenever the file has been touched. */
enum turn_answer turn_take_for_alert(struct turn *turn, const char *path, long long since_ns)
{
	if (!open_file(turn, path))
		return TURN_TAKEN;

	if (!turn->ticket) {
		take_ticket(turn, ALERTS + since_ns);
		futimens(turn->fd, NULL);
	}
	if (is_locked(turn, turn->ticket + 1, TO_THE_END))
		return TURN_REPLACED;

	return set_lock(turn, F_WRLCK, DRAWING, 1) ? TURN_TAKEN : TURN_AFTER_ALERT;
}

/* Return: whether there is an alert. If so the file stays open, as closing it would wake others. */
bool turn_find_alert(struct turn *turn, const char *path)
{
	if (open_file(turn, path) && is_locked(turn, ALERTS, TO_THE_END))
		return true;

	turn_end(turn);

	return false;
}

void turn_end(struct turn *turn)
{
	if (turn->fd < 0)
		return;

	/* The kernel would report the close before it drops the locks. */
	set_lock(turn, F_UNLCK, 0, TO_THE_END);
	if (turn->ticket >= ALERTS)
		futimens(turn->fd, NULL);
	close(turn->fd);
	*turn = (struct turn){ .fd = -1 };
}
