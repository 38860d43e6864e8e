/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels, through sysfs and /dev */

#ifndef SHOW_PANEL_H
#define SHOW_PANEL_H

#include <limits.h>
#include <sys/types.h>

#include "options.h"
#include "text/rows.h"

#define MAX_PANELS	32
#define PANEL_PATH_MAX	(NAME_MAX + 64)

/* What the panels should show */
struct content {
	struct text text;
	const struct picture *picture;
	const struct style *style;
};

enum panel_state {
	PANEL_READY,
	PANEL_FAILING,		/* a write failed, but the driver retries by itself */
	PANEL_GONE,
	PANEL_FORBIDDEN,
	PANEL_NO_NODE,
	PANEL_NO_FONT,
	PANEL_BUSY,
};

struct panel;

struct driver {
	const char *name;
	const char *bus;
	bool has_pixels;
	/* Learn a new panel's shape. Return: false if it cannot show text at all. */
	bool (*probe)(struct panel *panel);
	/* Show the panel's page. If @content is NULL, only check that this could be done. */
	enum panel_state (*draw)(struct panel *panel, const struct content *content);
};

struct panel {
	const struct driver *driver;
	char name[NAME_MAX + 1];
	char folder[PANEL_PATH_MAX];
	ino_t binding;		/* changes when the driver is bound again */
	enum panel_state state;
	bool complained;
	bool outdated;		/* it does not have the latest content */

	int page;		/* or NO_PAGES */
	int pages;		/* set by draw() */
	int scroll_ms;		/* set by draw(): how long the page's lines take to show in full */
	long long turn_at;	/* the time for its next page, or 0 */

	/* Text panels */
	struct rows_shape shape;
	int row_numbers[MAX_ROWS];

	/* Pixel panels */
	bool held;		/* by a DRM client */
	char holders[256];	/* those that we may see, for a message */
};

struct panels {
	int count;
	struct panel list[MAX_PANELS];
};

extern const struct driver pixel_driver, character_driver, segment_driver;

bool panel_is_usable(const struct panel *panel);
bool panel_is_bound(const struct panel *panel);
void panel_complain(struct panel *panel);
ssize_t panel_read(const struct panel *panel, const char *name, void *data, size_t size);
int panel_read_number(const struct panel *panel, const char *name);
bool panel_find_child(const struct panel *panel, const char *pattern, char name[NAME_MAX + 1]);
void panels_find(struct panels *panels, const struct config *config);
void panels_explain_none(const struct config *config);

#endif
