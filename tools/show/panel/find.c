// SPDX-License-Identifier: GPL-2.0-only

#include <dirent.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "panel/find.h"
#include "timer.h"

/* How long udev may take to share a new panel's files */
#define ACCESS_MS	3000

static const struct driver *const drivers[DRIVERS] = {
	&pixel_driver, &character_driver, &segment_driver,
};

static bool can_show(const struct driver *driver, const struct config *config)
{
	return driver->has_pixels || !is_picture_alone(config);
}

/* A panel that is found twice is listed as it was first, by the path that the user gave. */
static void list(struct panels *bound, const struct panel *found, const struct config *config)
{
	if (!found->binding || !can_show(found->driver, config))
		return;

	for_each_panel(panel, bound) {
		if (panel->binding == found->binding) {
			panel->named_by |= found->named_by;
			return;
		}
	}
	if (bound->count < MAX_PANELS)
		bound->list[bound->count++] = *found;
}

static const struct driver *driver_of_folder(const struct panel *panel)
{
	char path[PATH_MAX];

	for (int i = 0; i < DRIVERS; i++) {
		if (!access(panel_path(panel, drivers[i]->own_file, path), F_OK))
			return drivers[i];
	}

	return NULL;
}

/* Return: whether @path is a panel's folder or framebuffer, wherever it has been mounted. */
static bool find_by_path(const char *path, struct panel *panel)
{
	char device[64], real[PATH_MAX];
	struct stat status;

	if (stat(path, &status))
		return false;

	if (S_ISCHR(status.st_mode) && major(status.st_rdev) == FB_MAJOR) {
		snprintf(panel->node, sizeof(panel->node), "%s", path);
		snprintf(device, sizeof(device), "/sys/dev/char/%d:%u/device", FB_MAJOR,
			 minor(status.st_rdev));
		path = device;
		panel->driver = &pixel_driver;
	}

	if (realpath(path, real) && strlen(real) < sizeof(panel->folder)) {
		memcpy(panel->folder, real, strlen(real) + 1);
		panel->driver = driver_of_folder(panel);
	}
	snprintf(panel->name, sizeof(panel->name), "%.*s", NAME_MAX,
		 basename(panel->folder[0] ? panel->folder : panel->node));
	panel->binding = panel_binding(panel);

	return panel->driver;
}

static u32 match_names(const char *name, const struct config *config)
{
	u32 matches = 0;

	for (int i = 0; i < config->on_count; i++)
		matches |= (u32)!strcmp(config->on[i], name) << i;

	return matches;
}

/* Return: how many panels the driver has. */
static int find_in_sysfs(const struct driver *driver, struct panels *bound,
			 const struct config *config)
{
	struct dirent **entries;
	int count, panels = 0;
	char folder[64];

	snprintf(folder, sizeof(folder), "/sys/bus/%s/drivers/%s", driver->bus, driver->name);
	count = scandir(folder, &entries, NULL, alphasort);
	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;

		if (entries[i]->d_type == DT_LNK) {
			struct panel panel = {
				.driver = driver,
				.named_by = match_names(name, config) |
					    match_names(driver->name, config),
			};

			snprintf(panel.name, sizeof(panel.name), "%s", name);
			snprintf(panel.folder, sizeof(panel.folder), "%s/%s", folder, name);
			panel.binding = panel_binding(&panel);
			panels += panel.binding != 0;
			list(bound, &panel, config);
		}
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);

	return panels;
}

/* List the bound panels of the kinds that could show what was asked for. */
static void find_bound(struct panels *bound, const struct config *config)
{
	bound->count = 0;
	for (int i = 0; i < config->on_count; i++) {
		struct panel panel = { .named_by = 1U << i };

		if (find_by_path(config->on[i], &panel))
			list(bound, &panel, config);
	}
	for (int i = 0; i < DRIVERS; i++)
		bound->bound[i] = find_in_sysfs(drivers[i], bound, config);
}

static bool is_wanted(const struct panel *panel, const struct config *config)
{
	return panel->named_by || !config->on_count;
}

static struct panel *find_known(struct panels *panels, const struct panel *found)
{
	for_each_panel(panel, panels) {
		if (panel->driver == found->driver && !strcmp(panel->name, found->name) &&
		    (!strcmp(panel->folder, found->folder) || panel->binding == found->binding))
			return panel;
	}

	return NULL;
}

/* What was drawn on the old binding is gone, but what the user has been told of it still holds. */
static void renew(struct panel *panel, const struct panel *found, const struct config *config)
{
	struct panel old = *panel;

	*panel = *found;
	panel->complained = old.complained;
	panel->failed = old.failed;
	panel->scaled = old.scaled;
	panel->view = old.view ?: allocate(1, sizeof(*panel->view));
	panel->turn.fd = -1;
	panel->outdated = true;
	view_set_page(panel->view, config->page_ms ? 0 : NO_PAGES);
	free(old.saved.data);
}

/*
 * Add the panels that are new, and mark as outdated those whose binding is not what it
 * was. If they @may_be_new to the system too, udev is given time to share them.
 */
void panels_find(struct panels *panels, const struct config *config, bool may_be_new)
{
	struct panels bound;

	for_each_panel(panel, panels) {
		if (panel->state != PANEL_REPLACED && panel_binding(panel) != panel->binding) {
			turn_end(&panel->turn);
			panel->outdated = true;
		}
	}

	find_bound(&bound, config);
	memcpy(panels->bound, bound.bound, sizeof(panels->bound));
	for_each_panel(found, &bound) {
		struct panel *panel = find_known(panels, found);

		if (panel && (panel->binding == found->binding || panel->state == PANEL_REPLACED))
			continue;
		if (!is_wanted(found, config) || (!panel && panels->count == MAX_PANELS) ||
		    !found->driver->probe(found))
			continue;

		if (panel)
			turn_end(&panel->turn);
		else
			panel = &panels->list[panels->count++];
		renew(panel, found, config);
		if (may_be_new)
			timer_start(&panel->access_by, ACCESS_MS);
	}
}

/* Say why no panel answers to one --on, or with a NULL @on, why there is none at all. */
static void explain(const struct config *config, const char *on)
{
	const char *what = is_picture_alone(config) ? "a picture" : "text";
	char names[512] = "";
	struct panels bound;

	find_bound(&bound, config);
	for_each_panel(panel, &bound) {
		size_t len = strlen(names);

		if (!on || panel->named_by & match_names(on, config)) {
			say("%s has no map of its digits; 'sudo monolcd map' makes one",
			    panel->name);
			return;
		}
		snprintf(names + len, sizeof(names) - len, "%s%s", len ? ", " : "", panel->name);
	}

	if (bound.count)
		say("there is no '%s' to show %s on, only %s", on, what, names);
	else
		say("there is no working panel to show %s on; 'monolcd' says why", what);
}

/* Return: the first --on from number @from on that no panel answers to, or their count. */
static int find_unanswered(struct panels *panels, const struct config *config, int from)
{
	u32 answered = 0;

	for_each_panel(panel, panels)
		answered |= panel->named_by;
	while (from < config->on_count && answered & 1U << from)
		from++;

	return from;
}

/* Return: whether a panel that was asked for has not been found. If so, say why. */
bool panels_explain_missing(struct panels *panels, const struct config *config)
{
	int on = find_unanswered(panels, config, 0);

	if (on < config->on_count)
		explain(config, config->on[on]);
	else if (!panels->count)
		explain(config, NULL);

	return on < config->on_count || !panels->count;
}

/* Return: whether a panel that is wanted and that the device tree declares may yet be bound. */
bool panels_expect_more(struct panels *panels, const struct config *config)
{
	bool any_driver = !config->on_count ||
			  find_unanswered(panels, config, 0) < config->on_count;

	for (int i = 0; i < DRIVERS; i++) {
		if ((any_driver || match_names(drivers[i]->name, config)) &&
		    can_show(drivers[i], config) && count_declared(drivers[i]) > panels->bound[i])
			return true;
	}

	return false;
}
