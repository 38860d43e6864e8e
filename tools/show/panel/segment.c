// SPDX-License-Identifier: GPL-2.0-only
/* The segment display, through its files in sysfs */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel/digits.h"

/* The driver's longest text, its line end and a NUL */
#define ROW_SIZE	257

static const char *const row_names[MAX_ROWS] = { "row0", "row1", "row2", "row3" };

/* Read the text of a row without its line end. Return: false if there is no such row. */
static bool read_row(const struct panel *panel, int number, char text[ROW_SIZE])
{
	ssize_t len = panel_read(panel, row_names[number], text, ROW_SIZE - 1);

	text[MAX(len - 1, 0)] = '\0';

	return len > 0;
}

/* A container hides the device tree. Take each row to be like the first, with every point. */
static void guess_digits(const struct panel *panel, struct digits *digits)
{
	int width = panel_read_number(panel, "num_chars");
	char text[ROW_SIZE];

	for (int number = 0; number < MAX_ROWS; number++) {
		struct row_shape *row = &digits->rows[number];

		if (read_row(panel, number, text)) {
			row->width = MIN(width ?: MAX_ROW_WIDTH, MAX_ROW_WIDTH);
			memset(row->points, true, sizeof(row->points));
		}
	}
}

static bool segment_probe(struct panel *panel)
{
	struct rows_shape *shape = &panel->shape;
	struct digits digits;

	if (!digits_read(panel, 0, &digits))
		guess_digits(panel, &digits);

	*shape = (struct rows_shape){ .segments = true, .has_driver = true };
	for (int number = 0; number < MAX_ROWS; number++) {
		if (digits.rows[number].width) {
			shape->rows[shape->count] = digits.rows[number];
			panel->row_numbers[shape->count++] = number;
		}
	}

	return shape->count;
}

static enum panel_state segment_draw(struct panel *panel, const struct content *content)
{
	enum panel_state state = PANEL_READY;
	struct row_text rows[MAX_ROWS];

	if (content) {
		panel->shape.step_ms = panel_read_number(panel, "scroll_step_ms");
		rows_fit(&content->text, content->style, &panel->shape, panel->view, rows);
	}

	for (int i = 0; i < panel->shape.count; i++) {
		int number = panel->row_numbers[i];
		enum panel_state result;
		char shown[ROW_SIZE];
		/* A write would send a scrolling line back to its start. */
		bool keep = !content || (rows[i].overflow && read_row(panel, number, shown) &&
					 !strcmp(shown, rows[i].utf8));

		result = panel_write_line(panel, row_names[number], keep ? NULL : rows[i].utf8);
		if (result != PANEL_READY)
			state = result;
	}

	return state;
}

/* Return: the number of addresses, each a hex digit of @ram. */
static int read_ram(const struct panel *panel, char ram[SEGMENT_RAM_MAX + 2])
{
	ssize_t len = panel_read(panel, "ram", ram, SEGMENT_RAM_MAX + 1);

	ram[MAX(len - 1, 0)] = '\0';

	return MAX(len - 1, 0);
}

static void segment_save(const struct panel *panel, struct snapshot *snapshot)
{
	snapshot->size = panel->shape.count * ROW_SIZE;
	snapshot->data = allocate(snapshot->size, 1);
	for (int i = 0; i < panel->shape.count; i++)
		read_row(panel, panel->row_numbers[i], (char *)snapshot->data + i * ROW_SIZE);
	read_ram(panel, snapshot->ram);
}

static int nibble(char digit)
{
	return strtol((char[]){ digit, '\0' }, NULL, 16);
}

/* A program may have drawn the digits through the RAM. The icons stay as they are now. */
static void restore_ram(const struct panel *panel, const char *saved)
{
	char ram[SEGMENT_RAM_MAX + 2];
	int addresses = read_ram(panel, ram);
	struct digits digits;

	if (!strcmp(ram, saved) || addresses != (int)strlen(saved) ||
	    !digits_read(panel, addresses, &digits))
		return;

	for (int i = 0; i < addresses; i++)
		ram[i] = "0123456789abcdef"[(nibble(saved[i]) & digits.wired[i]) |
					    (nibble(ram[i]) & ~digits.wired[i])];
	panel_write_line(panel, "ram", ram);
}

static bool scrolls(const char *text, const struct row_shape *row)
{
	struct line line = { 0 };
	u32 c;

	while ((c = monolcd_next_char(&text)))
		line.cells[line.len++] = (struct cell){ .c = c };
	line.len = line_trimmed_len(&line);

	return row_overflow(&line, row, true);
}

/* A line that scrolls starts again, so the RAM is then meant to differ. */
static void segment_restore(const struct panel *panel, const struct snapshot *snapshot)
{
	bool is_still = true;

	for (int i = 0; i < panel->shape.count; i++) {
		const char *text = (const char *)snapshot->data + i * ROW_SIZE;

		panel_write_line(panel, row_names[panel->row_numbers[i]], text);
		is_still &= !scrolls(text, &panel->shape.rows[i]);
	}
	if (is_still)
		restore_ram(panel, snapshot->ram);
}

const struct driver segment_driver = {
	.name = "ht162x",
	.bus = "platform",
	.own_file = "ram",
	.compatibles = (const char *const[]){
		"holtek,ht1621", "holtek,ht1622", "finemade,fm1905", "finemade,fm1906",
		"fullway,fcd1622", NULL
	},
	.probe = segment_probe,
	.draw = segment_draw,
	.save = segment_save,
	.restore = segment_restore,
};
