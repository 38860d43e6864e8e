// SPDX-License-Identifier: GPL-2.0-only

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
	hotplug->files = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
}

int hotplug_read_uevent(struct hotplug *hotplug)
{
	/* Batteries and the like send this kind all the time. */
	static const char change[] = "change@";
	char event[4096];
	ssize_t len = read(hotplug->uevents, event, sizeof(event));

	/* ENOBUFS means that events were lost. */
	if (len < 0)
		return errno == EAGAIN ? 0 : HOTPLUG_SCAN;

	return len < (ssize_t)strlen(change) || memcmp(event, change, strlen(change)) ?
	       HOTPLUG_SCAN : 0;
}

int hotplug_read_files(struct hotplug *hotplug)
{
	u32 events[1024];
	ssize_t len = read(hotplug->files, events, sizeof(events));
	int calls = 0;

	for (ssize_t at = 0; at < len;) {
		const struct inotify_event *event = (const void *)((const u8 *)events + at);

		if (event->mask & (IN_ATTRIB | IN_Q_OVERFLOW))
			calls |= HOTPLUG_ALERT;
		if (!(event->mask & IN_IGNORED))
			calls |= HOTPLUG_SCAN;
		at += sizeof(*event) + event->len;
	}

	return calls;
}

/*
 * These have no uevent: udev changing a file's permissions, a DRM client closing the
 * card, an alert touching the file of the turns, and another command closing that.
 */
static struct watch wanted_watch(const struct panel *panel)
{
	bool has_node = panel->driver->has_pixels;
	struct watch watch = { .binding = panel->binding };

	if (panel->waiting || panel_is_usable(panel)) {
		watch.path = has_node ? panel->node : panel->folder;
		watch.events = IN_ATTRIB | (panel->waiting ? IN_CLOSE_WRITE : 0);
	} else if (panel->state == PANEL_BUSY) {
		watch.path = "/dev/dri";
		watch.events = IN_CLOSE;
	} else if (panel->state == PANEL_FORBIDDEN || panel->state == PANEL_NO_NODE) {
		watch.path = has_node ? "/dev" : panel->folder;
		watch.events = IN_ATTRIB | IN_CREATE;
	}

	return watch;
}

/* Two panels that watch the same folder have the same number for it. */
static void drop_watch(struct hotplug *hotplug, int number)
{
	for (int i = 0; i < MAX_PANELS; i++) {
		if (hotplug->watches[i].number == number)
			return;
	}
	inotify_rm_watch(hotplug->files, number);
}

/* Watch for what each panel waits for. Return: what to do about events that were too early. */
int hotplug_watch(struct hotplug *hotplug, const struct panels *panels)
{
	int calls = hotplug->uevents < 0 ? HOTPLUG_POLL : 0;

	for (int i = 0; i < panels->count; i++) {
		const struct panel *panel = &panels->list[i];
		struct watch *watch = &hotplug->watches[i], old = *watch, new = wanted_watch(panel);

		if (new.path != old.path || new.events != old.events ||
		    new.binding != old.binding) {
			*watch = new;
			if (new.path)
				watch->number = inotify_add_watch(hotplug->files, new.path,
								  new.events);
			if (old.number > 0)
				drop_watch(hotplug, old.number);
			if (new.path)
				calls |= panel_is_usable(panel) ? HOTPLUG_ALERT : HOTPLUG_POLL;
		}
		/* A stream that has nothing to draw can do without events. */
		if (watch->number < 0 && (panel->turn.fd >= 0 || !panel_is_usable(panel)))
			calls |= HOTPLUG_POLL;
	}

	return calls;
}
