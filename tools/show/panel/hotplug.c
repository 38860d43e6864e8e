// SPDX-License-Identifier: GPL-2.0-only
/* Events after which a panel may have come, gone or become usable */

#include <errno.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <unistd.h>

#include "panel/hotplug.h"

#define KERNEL_UEVENTS	1

/* The events only prompt a look at sysfs, so it does not matter who sent them. */
void hotplug_open(struct hotplug *hotplug)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_UEVENTS };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK,
			NETLINK_KOBJECT_UEVENT);

	if (fd >= 0 && bind(fd, (struct sockaddr *)&address, sizeof(address))) {
		close(fd);
		fd = -1;
	}
	hotplug->uevents = fd;
}

/* Read an event from either descriptor. Return: whether it could concern a panel. */
bool hotplug_read(int fd)
{
	/* Batteries and the like send this kind all the time. */
	static const char change[] = "change@";
	char event[4096];
	ssize_t len = read(fd, event, sizeof(event));

	/* ENOBUFS means that events were lost. */
	if (len < 0)
		return errno != EAGAIN;

	return len < (ssize_t)strlen(change) || memcmp(event, change, strlen(change));
}

/* Return: true unless this folder was being watched already. */
static bool watch(struct hotplug *hotplug, const char *folder, u32 events)
{
	int number;

	if (hotplug->files < 0)
		hotplug->files = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);

	number = inotify_add_watch(hotplug->files, folder, events);
	if (number > 0 && number <= hotplug->last_watch)
		return false;
	hotplug->last_watch = MAX(hotplug->last_watch, number);

	return true;
}

/*
 * A panel that is bound but not usable waits for something that has no uevent:
 * udev changing a file's permissions, or a DRM client closing the card.
 *
 * Return: whether the panels should be looked at again even without an event. That
 * is so if events cannot be had, or if a watch is new and may have come too late.
 */
bool hotplug_watch(struct hotplug *hotplug, const struct panels *panels)
{
	bool waiting = false, look_again = hotplug->uevents < 0;

	for (int i = 0; i < panels->count; i++) {
		const struct panel *panel = &panels->list[i];

		if (panel->state == PANEL_BUSY)
			look_again |= watch(hotplug, "/dev/dri", IN_CLOSE);
		else if (panel->state == PANEL_FORBIDDEN || panel->state == PANEL_NO_NODE)
			look_again |= watch(hotplug,
					    panel->driver->has_pixels ? "/dev" : panel->folder,
					    IN_ATTRIB | IN_CREATE);
		else
			continue;
		waiting = true;
	}

	if (!waiting && hotplug->files >= 0) {
		close(hotplug->files);
		hotplug->files = -1;
		hotplug->last_watch = 0;
	}

	return look_again;
}
