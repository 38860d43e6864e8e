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
#include "text/type.h"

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
 * DRM answers this ioctl with EBUSY while a client holds the device, and otherwise at
 * once, as the panel has no vertical blank. That is far cheaper than searching /proc. If
 * the client is another user's, the frame is written anyway and shows when that one ends.
 */
static bool is_busy(struct panel *panel, int fd)
{
	u32 crtc = 0;
	bool held = ioctl(fd, FBIO_WAITFORVSYNC, &crtc) && errno == EBUSY;

	if (!held)
		panel->holders[0] = '\0';
	else if (!panel->held)
		find_holders(panel);
	panel->held = held;

	return panel->holders[0];
}

struct frame {
	int fd;
	struct fb_var_screeninfo var;
	size_t pitch, size;
	off_t offset;
};

/* Unless this fails, the caller must close the frame's descriptor. */
static enum panel_state open_frame(const struct panel *panel, int mode, struct frame *frame)
{
	struct fb_fix_screeninfo fix;

	frame->fd = open(panel->node, mode | O_CLOEXEC);
	if (frame->fd < 0)
		return panel_open_error(PANEL_NO_NODE);

	/* The number of a panel that has gone may belong to another display by now. */
	if (ioctl(frame->fd, FBIOGET_FSCREENINFO, &fix) ||
	    ioctl(frame->fd, FBIOGET_VSCREENINFO, &frame->var) ||
	    strncmp(fix.id, panel->driver->name, strlen(panel->driver->name))) {
		close(frame->fd);
		return PANEL_NO_NODE;
	}

	frame->pitch = fix.line_length;
	frame->size = frame->pitch * frame->var.yres;
	frame->offset = (off_t)frame->pitch * frame->var.yoffset;

	return PANEL_READY;
}

static enum panel_state write_frame(const struct frame *frame, const u8 *pixels)
{
	return pwrite(frame->fd, pixels, frame->size, frame->offset) == (ssize_t)frame->size ?
	       PANEL_READY : PANEL_FAILING;
}

static enum panel_state draw_frame(struct panel *panel, const struct frame *frame,
				   const struct content *content)
{
	enum panel_state state;
	struct bitmap screen;
	u8 *pixels;

	if (is_busy(panel, frame->fd))
		return PANEL_BUSY;
	if (!content)
		return PANEL_READY;
	if (content->text.count && !type_can_draw())
		return PANEL_NO_FONT;

	screen = bitmap_new(frame->var.xres, frame->var.yres);
	compose(&screen, content, panel->view, &panel->scaled);
	pixels = allocate(frame->size, 1);
	bitmap_pack(&screen, frame->var.bits_per_pixel, frame->pitch, pixels);
	state = write_frame(frame, pixels);
	free(pixels);
	bitmap_free(&screen);

	return state;
}

/* The framebuffer is there before the attributes are, and keeps its number until the unbind. */
static bool pixel_probe(struct panel *panel)
{
	char name[NAME_MAX + 1];

	if (!panel->node[0] && panel_find_child(panel, "graphics/fb*", name))
		snprintf(panel->node, sizeof(panel->node), "/dev/%s", name);

	return true;
}

static enum panel_state pixel_draw(struct panel *panel, const struct content *content)
{
	enum panel_state state;
	struct frame frame;

	if (panel_binding(panel) != panel->binding)
		return PANEL_GONE;

	state = open_frame(panel, O_WRONLY, &frame);
	if (state != PANEL_READY)
		return state;

	state = draw_frame(panel, &frame, content);
	close(frame.fd);

	return state;
}

static void pixel_save(const struct panel *panel, struct snapshot *snapshot)
{
	struct frame frame;

	if (open_frame(panel, O_RDONLY, &frame) != PANEL_READY)
		return;

	snapshot->data = allocate(frame.size, 1);
	snapshot->size = frame.size;
	if (pread(frame.fd, snapshot->data, frame.size, frame.offset) != (ssize_t)frame.size)
		snapshot->size = 0;
	close(frame.fd);
}

static void pixel_restore(const struct panel *panel, const struct snapshot *snapshot)
{
	struct frame frame;

	if (open_frame(panel, O_WRONLY, &frame) != PANEL_READY)
		return;

	if (snapshot->size == frame.size)
		write_frame(&frame, snapshot->data);
	close(frame.fd);
}

const struct driver pixel_driver = {
	.name = "st7565r",
	.bus = "spi",
	.own_file = "dither",
	.compatibles = (const char *const[]){ "sitronix,st7565r", "qinzhengda,fm12864-56", NULL },
	.has_pixels = true,
	.probe = pixel_probe,
	.draw = pixel_draw,
	.save = pixel_save,
	.restore = pixel_restore,
};
