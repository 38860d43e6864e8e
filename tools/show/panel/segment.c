// SPDX-License-Identifier: GPL-2.0-only
/* The character LCD and the segment glass, through their files in sysfs */

#include <dirent.h>
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "panel/panel.h"

#define DIGITS_NODE	"of_node/digits"
/* After a line's end has scrolled into view, its page stays for this many more steps. */
#define STEPS_TO_READ	2

/* Write a line to an attribute. With no @text, only check that this is allowed. */
static enum panel_state write_line(const struct panel *panel, const char *name, const char *text)
{
	char path[PATH_MAX], line[2 * (MAX_ROW_BYTES + 1) + 1];
	bool written = true;
	int fd;

	snprintf(path, sizeof(path), "%s/%s", panel->folder, name);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return errno == EACCES || errno == EROFS ? PANEL_FORBIDDEN : PANEL_FAILING;

	if (text) {
		int len = snprintf(line, sizeof(line), "%s\n", text);

		written = write(fd, line, len) == len;
	}
	close(fd);

	return written ? PANEL_READY : PANEL_FAILING;
}

static void fit(struct panel *panel, const struct content *content, struct row_text *rows)
{
	int steps = 0;

	panel->pages = rows_fit(&content->text, &panel->shape, panel->page, rows);
	for (int i = 0; i < panel->shape.count; i++)
		steps = MAX(steps, rows[i].overflow);

	panel->scroll_ms = 0;
	if (steps && panel->page != NO_PAGES)
		panel->scroll_ms = MIN((long long)panel_read_number(panel, "scroll_step_ms") *
				       (steps + STEPS_TO_READ), INT_MAX);
}

static bool character_probe(struct panel *panel)
{
	int columns = panel_read_number(panel, "columns"), rows = panel_read_number(panel, "rows");

	panel->shape.count = MIN(rows, 2);
	for (int i = 0; i < panel->shape.count; i++)
		panel->shape.rows[i].width = columns;

	return rows > 0;
}

/* This driver lets a line that is written again scroll on. */
static enum panel_state character_draw(struct panel *panel, const struct content *content)
{
	char message[2 * (MAX_ROW_BYTES + 1)];
	struct row_text rows[MAX_ROWS];

	if (!content)
		return write_line(panel, "message", NULL);

	fit(panel, content, rows);
	snprintf(message, sizeof(message), "%s\n%s", rows[0].utf8,
		 panel->shape.count > 1 ? rows[1].utf8 : "");

	return write_line(panel, "message", message);
}

/* Return: the first cell of a property of a digit's node, or -1 if it has none. */
static long digit_property(const struct panel *panel, const char *digit, const char *property)
{
	char name[PANEL_PATH_MAX];
	u32 cell;

	snprintf(name, sizeof(name), DIGITS_NODE "/%s/%s", digit, property);

	return panel_read(panel, name, &cell, sizeof(cell)) == sizeof(cell) ?
	       (long)(be32toh(cell) & INT_MAX) : -1;
}

/* Only the device tree says how long each row is, and which digits have a point or a colon. */
static bool segment_probe(struct panel *panel)
{
	struct digit {
		bool exists, point, colon;
		int row;
	} digits[MAX_ROW_WIDTH] = { 0 };
	const struct dirent *entry;
	char path[PATH_MAX];
	DIR *folder;

	snprintf(path, sizeof(path), "%s/" DIGITS_NODE, panel->folder);
	folder = opendir(path);
	if (!folder)
		return false;

	while ((entry = readdir(folder))) {
		const char *node = entry->d_name;
		long number = entry->d_type == DT_DIR && node[0] != '.' ?
			      digit_property(panel, node, "reg") : -1;
		long row;

		if (number < 0 || number >= MAX_ROW_WIDTH)
			continue;
		row = digit_property(panel, node, "row");
		digits[number] = (struct digit){ true, digit_property(panel, node, "point") >= 0,
						 digit_property(panel, node, "colon") >= 0,
						 MAX(row, 0) };
	}
	closedir(folder);

	panel->shape.segments = true;
	for (int number = 0; number < MAX_ROWS; number++) {
		struct row_shape *row = &panel->shape.rows[panel->shape.count];

		for (const struct digit *digit = digits; digit < digits + MAX_ROW_WIDTH; digit++) {
			if (digit->exists && digit->row == number) {
				row->points[row->width] = digit->point;
				row->colons[row->width++] = digit->colon;
			}
		}
		if (row->width)
			panel->row_numbers[panel->shape.count++] = number;
	}

	return panel->shape.count;
}

static bool row_holds(const struct panel *panel, const char *name, const char *text)
{
	char line[MAX_ROW_BYTES];
	ssize_t len = panel_read(panel, name, line, sizeof(line));

	return len == (ssize_t)strlen(text) + 1 && !memcmp(line, text, len - 1);
}

static enum panel_state segment_draw(struct panel *panel, const struct content *content)
{
	enum panel_state state = PANEL_READY;
	struct row_text rows[MAX_ROWS];

	if (content)
		fit(panel, content, rows);

	for (int i = 0; i < panel->shape.count; i++) {
		enum panel_state result;
		char name[16];

		snprintf(name, sizeof(name), "row%d", panel->row_numbers[i]);
		/* A write would send a scrolling line back to its start. */
		if (!content || (rows[i].overflow && row_holds(panel, name, rows[i].utf8)))
			result = write_line(panel, name, NULL);
		else
			result = write_line(panel, name, rows[i].utf8);
		if (result != PANEL_READY)
			state = result;
	}

	return state;
}

const struct driver character_driver = {
	.name = "splc792a",
	.bus = "i2c",
	.probe = character_probe,
	.draw = character_draw,
};

const struct driver segment_driver = {
	.name = "ht162x",
	.bus = "platform",
	.probe = segment_probe,
	.draw = segment_draw,
};
