// SPDX-License-Identifier: GPL-2.0-only
/* A panel's files, and saying what is wrong with one */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "panel/panel.h"

bool panel_is_usable(const struct panel *panel)
{
	return panel->state == PANEL_READY || panel->state == PANEL_FAILING;
}

/* Return: a number for this binding, or 0 if there is none. Every driver has this attribute. */
ino_t panel_binding(const struct panel *panel)
{
	char path[PATH_MAX];
	struct stat status;

	return stat(panel->folder[0] ? panel_path(panel, "refresh", path) : panel->node, &status) ?
	       0 : status.st_ino;
}

/* Each panel gets one message, however long the stream. */
void panel_complain(struct panel *panel)
{
	static const char *const reasons[] = {
		[PANEL_FAILING] = "could not be written; 'monolcd' may say why",
		[PANEL_GONE] = "has gone away",
		[PANEL_FORBIDDEN] = "is not yours to write; join the video group, or use sudo",
		[PANEL_READ_ONLY] = "is read-only here; mount its folder elsewhere, for --on PATH",
		[PANEL_NO_NODE] = "has no framebuffer node; 'monolcd' may say why",
		[PANEL_NO_FONT] = "needs a font to show text",
	};

	if (panel->complained)
		return;

	panel->complained = true;
	if (panel->state == PANEL_BUSY)
		say("%s is busy: it is held by %s; stop that program first", panel->name,
		    panel->holders);
	else
		say("%s %s", panel->name, reasons[panel->state]);
}

/* Return: the state that errno means after an open for writing has failed. */
enum panel_state panel_open_error(enum panel_state otherwise)
{
	if (errno == EROFS)
		return PANEL_READ_ONLY;

	return errno == EACCES || errno == EPERM ? PANEL_FORBIDDEN : otherwise;
}

/* Return: @path, filled in for a file in the panel's folder. */
const char *panel_path(const struct panel *panel, const char *name, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s/%s", panel->folder, name);

	return path;
}

/* Read a file in the panel's folder. Return: its length, or -1. */
ssize_t panel_read(const struct panel *panel, const char *name, void *data, size_t size)
{
	char path[PATH_MAX];
	ssize_t len;
	int fd;

	fd = open(panel_path(panel, name, path), O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return -1;

	len = read(fd, data, size);
	close(fd);

	return len;
}

/* Return: an attribute's value, or 0 if it cannot be read. */
int panel_read_number(const struct panel *panel, const char *name)
{
	char text[16] = "";

	panel_read(panel, name, text, sizeof(text) - 1);

	return strtol(text, NULL, 10);
}

/* Write a line to an attribute. With no @text, only check that this is allowed. */
enum panel_state panel_write_line(const struct panel *panel, const char *name, const char *text)
{
	char path[PATH_MAX], line[2 * (MAX_ROW_BYTES + 1) + 16];
	bool written = true;
	int fd;

	fd = open(panel_path(panel, name, path), O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return panel_open_error(PANEL_FAILING);

	if (text) {
		int len = snprintf(line, sizeof(line), "%.*s\n", (int)sizeof(line) - 2, text);

		written = write(fd, line, len) == len;
	}
	close(fd);

	return written ? PANEL_READY : PANEL_FAILING;
}

/* Find the @name of the first file in the panel's folder that matches a @pattern. */
bool panel_find_child(const struct panel *panel, const char *pattern, char name[NAME_MAX + 1])
{
	char path[PATH_MAX];
	glob_t found;

	if (glob(panel_path(panel, pattern, path), 0, NULL, &found))
		return false;

	snprintf(name, NAME_MAX + 1, "%s", strrchr(found.gl_pathv[0], '/') + 1);
	globfree(&found);

	return true;
}
