/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SHOW_HOTPLUG_H
#define SHOW_HOTPLUG_H

#include "panel/panel.h"

struct hotplug {
	int uevents;		/* a netlink socket, or -1 */
	int files;		/* an inotify descriptor, or -1 */
	int last_watch;
};

void hotplug_open(struct hotplug *hotplug);
bool hotplug_read(int fd);
bool hotplug_watch(struct hotplug *hotplug, const struct panels *panels);

#endif
