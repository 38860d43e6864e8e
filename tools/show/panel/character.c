// SPDX-License-Identifier: GPL-2.0-only
/* The character LCD, through its files in sysfs */

#include <stdio.h>

#include "panel/panel.h"

#define MESSAGE_MAX	4096

static bool character_probe(struct panel *panel)
{
	int columns = panel_read_number(panel, "columns"), rows = panel_read_number(panel, "rows");

	panel->shape.has_driver = true;
	panel->shape.count = MIN(rows, 2);
	for (int i = 0; i < panel->shape.count; i++)
		panel->shape.rows[i].width = MIN(columns, MAX_ROW_WIDTH);

	return rows > 0 && columns > 0;
}

/* This driver lets a line that is written again scroll on. */
static enum panel_state character_draw(struct panel *panel, const struct content *content)
{
	char message[2 * (MAX_ROW_BYTES + 1)];
	struct row_text rows[MAX_ROWS];

	if (!content)
		return panel_write_line(panel, "message", NULL);

	panel->shape.step_ms = panel_read_number(panel, "scroll_step_ms");
	rows_fit(&content->text, content->style, &panel->shape, panel->view, rows);
	snprintf(message, sizeof(message), "%s\n%s", rows[0].utf8,
		 panel->shape.count > 1 ? rows[1].utf8 : "");

	return panel_write_line(panel, "message", message);
}

/* The message also has what was written to /dev/lcd. It is kept without its last line end. */
static void character_save(const struct panel *panel, struct snapshot *snapshot)
{
	ssize_t len;

	snapshot->data = allocate(MESSAGE_MAX, 1);
	len = panel_read(panel, "message", snapshot->data, MESSAGE_MAX);
	snapshot->size = MAX(len - 1, 0);
	snapshot->data[snapshot->size] = '\0';
}

static void character_restore(const struct panel *panel, const struct snapshot *snapshot)
{
	panel_write_line(panel, "message", (const char *)snapshot->data);
}

const struct driver character_driver = {
	.name = "splc792a",
	.bus = "i2c",
	.own_file = "columns",
	.compatibles = (const char *const[]){
		"sunplus,splc792a", "sitronix,st7032", "qinzhengda,fm1602lf", NULL
	},
	.probe = character_probe,
	.draw = character_draw,
	.save = character_save,
	.restore = character_restore,
};
