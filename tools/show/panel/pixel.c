// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pixel panel, through /dev/fbN. The node is opened for each frame, as an
 * open one would keep the module from being unloaded. A blanked panel takes
 * frames like any other, and shows the latest when it wakes.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel/panel.h"

static void add_holder(struct panel *panel, int pid)
{
	size_t len = strlen(panel->holders);
	char path[32], command[32];
	FILE *file;

	snprintf(path, sizeof(path), "/proc/%d/comm", pid);
	file = fopen(path, "re");
	if (!file)
		return;

	/* systemd keeps a copy of what it opens for a desktop. */
	if (fscanf(file, "%31[^\n]", command) == 1 && strcmp(command, "systemd") &&
	    strcmp(command, "systemd-logind"))
		snprintf(panel->holders + len, sizeof(panel->holders) - len, "%s%s (process %d)",
			 len ? " and " : "", command, pid);
	fclose(file);
}

/* List the programs that have the DRM card open. Only root sees those of other users. */
static void find_holders(struct panel *panel)
{
	char name[NAME_MAX + 1], card[PANEL_PATH_MAX];
	int last_pid = 0;
	glob_t links;

	if (!panel_find_child(panel, "drm/card*", name) ||
	    glob("/proc/[0-9]*/fd/*", 0, NULL, &links))
		return;

	snprintf(card, sizeof(card), "/dev/dri/%s", name);
	for (size_t i = 0; i < links.gl_pathc; i++) {
		int pid = strtol(links.gl_pathv[i] + strlen("/proc/"), NULL, 10);
		char target[sizeof(card)] = "";

		if (pid != last_pid &&
		    readlink(links.gl_pathv[i], target, sizeof(target) - 1) > 0 &&
		    !strcmp(target, card)) {
			add_holder(panel, pid);
			last_pid = pid;
		}
	}
	globfree(&links);
}

/*
 * DRM answers a framebuffer ioctl that it does not implement with EBUSY while a
 * client holds the device, which is far cheaper than searching /proc. If the client
 * is another user's, the frame is written anyway and shows when that program ends.
 */
static bool is_busy(struct panel *panel, int fd)
{
	struct fb_vblank unused;
	bool held = ioctl(fd, FBIOGET_VBLANK, &unused) && errno == EBUSY;

	if (!held)
		panel->holders[0] = '\0';
	else if (!panel->held)
		find_holders(panel);
	panel->held = held;

	return panel->holders[0];
}

static enum panel_state write_frame(struct panel *panel, int fd, const struct content *content)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	struct bitmap screen;
	ssize_t size;
	bool written;
	u8 *frame;

	/* The number of a panel that has gone may belong to another display by now. */
	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var) ||
	    strncmp(fix.id, panel->driver->name, strlen(panel->driver->name)))
		return PANEL_NO_NODE;
	if (is_busy(panel, fd))
		return PANEL_BUSY;
	if (!content)
		return PANEL_READY;
	if (content->text.count && !type_can_draw())
		return PANEL_NO_FONT;

	screen = bitmap_new(var.xres, var.yres);
	panel->pages = compose(&screen, content->picture, &content->text, content->style,
			       panel->page);

	size = (ssize_t)fix.line_length * var.yres;
	frame = allocate(size, 1);
	bitmap_pack(&screen, var.bits_per_pixel, fix.line_length, frame);
	written = pwrite(fd, frame, size, (off_t)var.yoffset * fix.line_length) == size;
	free(frame);
	bitmap_free(&screen);

	return written ? PANEL_READY : PANEL_FAILING;
}

static enum panel_state pixel_draw(struct panel *panel, const struct content *content)
{
	char name[NAME_MAX + 1], node[PANEL_PATH_MAX];
	enum panel_state state;
	int fd;

	if (!panel_find_child(panel, "graphics/fb*", name))
		return PANEL_NO_NODE;

	snprintf(node, sizeof(node), "/dev/%s", name);
	fd = open(node, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return errno == EACCES || errno == EPERM ? PANEL_FORBIDDEN : PANEL_NO_NODE;

	state = write_frame(panel, fd, content);
	close(fd);

	return state;
}

const struct driver pixel_driver = {
	.name = "st7565r",
	.bus = "spi",
	.has_pixels = true,
	.draw = pixel_draw,
};
