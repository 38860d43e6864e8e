/* SPDX-License-Identifier: GPL-2.0-only */
/* Events after which a panel may have come, gone, become usable or changed hands */

#ifndef SHOW_HOTPLUG_H
#define SHOW_HOTPLUG_H

#include "panel/find.h"

/* What events call for */
enum {
	HOTPLUG_SCAN = 1,	/* a look at sysfs, once things have settled */
	HOTPLUG_ALERT = 2,	/* a look for alerts, at once */
	HOTPLUG_POLL = 4,	/* both, after a while, because events may have been missed */
};

struct watch {
	const char *path;	/* or NULL */
	u32 events;
	ino_t binding;
	int number;
};

struct hotplug {
	int uevents;		/* a netlink socket, or -1 */
	int files;		/* an inotify descriptor, or -1 */
	struct watch watches[MAX_PANELS];
};

void hotplug_open(struct hotplug *hotplug);
int hotplug_read_uevent(struct hotplug *hotplug);
int hotplug_read_files(struct hotplug *hotplug);
int hotplug_watch(struct hotplug *hotplug, const struct panels *panels);

#endif
