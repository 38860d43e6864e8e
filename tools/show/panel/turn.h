/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking turns on a panel with other monolcd show commands */

#ifndef SHOW_TURN_H
#define SHOW_TURN_H

#include <sys/types.h>

#include "show.h"

struct turn {
	int fd;		/* open only while we wait or draw; otherwise -1 */
	off_t ticket;	/* or 0 */
};

enum turn_answer {
	TURN_TAKEN,
	TURN_AFTER_ALERT,
	TURN_IN_QUEUE,		/* behind a command that has older text to draw */
	TURN_REPLACED,		/* by a newer alert */
};

enum turn_answer turn_take(struct turn *turn, const char *path, long long since_ns, bool may_jump);
enum turn_answer turn_take_for_alert(struct turn *turn, const char *path, long long since_ns);
bool turn_find_alert(struct turn *turn, const char *path);
void turn_end(struct turn *turn);

#endif
