// SPDX-License-Identifier: GPL-2.0-only
/* Finding the panels in sysfs, and saying what is wrong with one */

#include <dirent.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "panel/panel.h"

static const struct driver *const drivers[] = {
	&pixel_driver, &character_driver, &segment_driver,
};

bool panel_is_usable(const struct panel *panel)
{
	return panel->state == PANEL_READY || panel->state == PANEL_FAILING;
}

/* Return: a number for this binding, or 0 if there is none. Every driver has this attribute. */
static ino_t binding(const struct panel *panel)
{
	char path[PATH_MAX];
	struct stat status;

	snprintf(path, sizeof(path), "%s/refresh", panel->folder);

	return stat(path, &status) ? 0 : status.st_ino;
}

bool panel_is_bound(const struct panel *panel)
{
	return binding(panel);
}

/* Each panel gets one message, however long the stream. */
void panel_complain(struct panel *panel)
{
	static const char *const reasons[] = {
		[PANEL_FAILING] = "could not be written; 'monolcd' may say why",
		[PANEL_GONE] = "has gone away",
		[PANEL_FORBIDDEN] = "is not yours to write; join the video group, or use sudo",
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

/* Read a file in the panel's folder. Return: its length, or -1. */
ssize_t panel_read(const struct panel *panel, const char *name, void *data, size_t size)
{
	char path[PATH_MAX];
	ssize_t len;
	int fd;

	snprintf(path, sizeof(path), "%s/%s", panel->folder, name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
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

/* Find the @name of the first file in the panel's folder that matches a @pattern. */
bool panel_find_child(const struct panel *panel, const char *pattern, char name[NAME_MAX + 1])
{
	char path[PATH_MAX];
	glob_t found;

	snprintf(path, sizeof(path), "%s/%s", panel->folder, pattern);
	if (glob(path, 0, NULL, &found))
		return false;

	snprintf(name, NAME_MAX + 1, "%s", strrchr(found.gl_pathv[0], '/') + 1);
	globfree(&found);

	return true;
}

static void find_driver_panels(const struct driver *driver, struct panels *panels)
{
	char folder[PANEL_PATH_MAX - NAME_MAX - 1];
	struct dirent **entries;
	int count;

	snprintf(folder, sizeof(folder), "/sys/bus/%s/drivers/%s", driver->bus, driver->name);
	count = scandir(folder, &entries, NULL, alphasort);
	for (int i = 0; i < count; i++) {
		struct panel panel = { .driver = driver };

		snprintf(panel.name, sizeof(panel.name), "%s", entries[i]->d_name);
		snprintf(panel.folder, sizeof(panel.folder), "%s/%s", folder, panel.name);
		panel.binding = entries[i]->d_type == DT_LNK ? binding(&panel) : 0;
		if (panel.binding && panels->count < MAX_PANELS)
			panels->list[panels->count++] = panel;
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
}

static bool is_picture_alone(const struct config *config)
{
	return config->picture && !config->line_count;
}

/* List the bound panels of the kinds that could show what was asked for. */
static void find_bound(struct panels *panels, const struct config *config)
{
	panels->count = 0;
	for (size_t i = 0; i < ARRAY_SIZE(drivers); i++) {
		if (drivers[i]->has_pixels || !is_picture_alone(config))
			find_driver_panels(drivers[i], panels);
	}
}

static bool is_wanted(const struct panel *panel, const char *on)
{
	struct stat named, own;

	return !on || !strcmp(on, panel->name) || !strcmp(on, panel->driver->name) ||
	       (!stat(on, &named) && !stat(panel->folder, &own) &&
		named.st_dev == own.st_dev && named.st_ino == own.st_ino);
}

static struct panel *find_by_folder(struct panels *panels, const char *folder)
{
	for (int i = 0; i < panels->count; i++) {
		if (!strcmp(panels->list[i].folder, folder))
			return &panels->list[i];
	}

	return NULL;
}

/* Add the panels that are new, and mark as outdated those whose binding is not what it was. */
void panels_find(struct panels *panels, const struct config *config)
{
	struct panels bound;

	for (struct panel *panel = panels->list; panel < panels->list + panels->count; panel++)
		panel->outdated |= binding(panel) != panel->binding;

	find_bound(&bound, config);
	for (struct panel *found = bound.list; found < bound.list + bound.count; found++) {
		struct panel *panel = find_by_folder(panels, found->folder);

		if ((panel && panel->binding == found->binding) || !is_wanted(found, config->on) ||
		    (found->driver->probe && !found->driver->probe(found)))
			continue;

		if (panel)
			found->complained = panel->complained;
		else if (panels->count < MAX_PANELS)
			panel = &panels->list[panels->count++];
		else
			break;

		*panel = *found;
		panel->page = config->page_ms ? 0 : NO_PAGES;
		panel->outdated = true;
	}
}

/* Say why panels_find() has found none. */
void panels_explain_none(const struct config *config)
{
	const char *what = is_picture_alone(config) ? "a picture" : "text";
	char names[512] = "";
	struct panels bound;

	find_bound(&bound, config);
	for (struct panel *panel = bound.list; panel < bound.list + bound.count; panel++) {
		size_t len = strlen(names);

		if (is_wanted(panel, config->on)) {
			say("%s has no map of its digits; 'sudo monolcd map' makes one",
			    panel->name);
			return;
		}
		snprintf(names + len, sizeof(names) - len, "%s%s", len ? ", " : "", panel->name);
	}

	if (bound.count)
		say("there is no '%s' to show %s on, only %s", config->on, what, names);
	else
		say("there is no working panel to show %s on; 'monolcd' says why", what);
}
