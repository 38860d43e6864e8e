/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel, and what each kind of panel must provide */

#ifndef SHOW_PANEL_H
#define SHOW_PANEL_H

#include <limits.h>

#include "options.h"
#include "panel/compose.h"
#include "panel/turn.h"

#define PANEL_PATH_MAX	512
#define SEGMENT_RAM_MAX	64

enum panel_state {
	PANEL_READY,
	PANEL_FAILING,		/* a write failed, but the driver retries by itself */
	PANEL_GONE,
	PANEL_FORBIDDEN,
	PANEL_READ_ONLY,
	PANEL_NO_NODE,
	PANEL_NO_FONT,
	PANEL_BUSY,
	PANEL_REPLACED,		/* our alert on it has given way to a newer one */
};

/* What a panel shows, whoever drew it */
struct snapshot {
	u8 *data;		/* the frame or the text; NULL if there is no snapshot */
	size_t size;
	char ram[SEGMENT_RAM_MAX + 2];	/* of a segment display, whose digits need not be text */
};

struct panel;

struct driver {
	const char *name;
	const char *bus;		/* NULL for the preview, which has only draw() and end() */
	const char *own_file;		/* an attribute that the other drivers lack */
	const char *const *compatibles;	/* its device tree node has one of these */
	bool has_pixels;
	/* Learn a new panel's shape. Return: false if it cannot show text at all. */
	bool (*probe)(struct panel *panel);
	/* Show the panel's view of the content. With NULL, only check that this could be done. */
	enum panel_state (*draw)(struct panel *panel, const struct content *content);
	void (*save)(const struct panel *panel, struct snapshot *snapshot);
	void (*restore)(const struct panel *panel, const struct snapshot *snapshot);
	/* The command is ending. Return: false after an error. */
	bool (*end)(struct panel *panel, const struct config *config);
};

struct panel {
	const struct driver *driver;
	char name[NAME_MAX + 1];
	char folder[PANEL_PATH_MAX];	/* empty if only its node can be seen */
	ino_t binding;		/* changes when the driver is bound again */
	u32 named_by;		/* a bit for each --on that means this panel */
	enum panel_state state;
	bool complained;
	bool failed;
	bool outdated;		/* it does not have the latest content */
	long long access_by;	/* until this timer expires, udev may still grant access */

	struct view *view;
	long long page_at;	/* the timer for its next page */

	struct turn turn;
	bool waiting;		/* another command has the turn */
	long long jump_at;	/* the timer for no longer waiting behind older text */
	struct snapshot saved;	/* what our alert covers; or with --clear, what we drew */

	/* Text panels */
	struct rows_shape shape;
	int row_numbers[MAX_ROWS];

	/* Pixel panels */
	char node[PANEL_PATH_MAX];
	struct scaled scaled;
	bool held;		/* by a DRM client */
	char holders[256];	/* those that we may see, for a message */
};

extern const struct driver pixel_driver, character_driver, segment_driver;

/* panel.c */
bool panel_is_usable(const struct panel *panel);
ino_t panel_binding(const struct panel *panel);
void panel_complain(struct panel *panel);
enum panel_state panel_open_error(enum panel_state otherwise);
const char *panel_path(const struct panel *panel, const char *name, char path[PATH_MAX]);
ssize_t panel_read(const struct panel *panel, const char *name, void *data, size_t size);
int panel_read_number(const struct panel *panel, const char *name);
enum panel_state panel_write_line(const struct panel *panel, const char *name, const char *text);
bool panel_find_child(const struct panel *panel, const char *pattern, char name[NAME_MAX + 1]);

#endif
