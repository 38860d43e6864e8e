// SPDX-License-Identifier: GPL-2.0-only

#include <dirent.h>
#include <endian.h>
#include <stdio.h>

#include "panel/digits.h"

#define DIGITS_NODE	"of_node/digits"
/* Sixteen segments, each a SEG and a COM */
#define MAX_CELLS	32
/* Every chip has this many SEG lines, and four bits at each address. */
#define SEG_LINES	32
#define NIBBLE_BITS	4

struct digit {
	bool exists, point, colon;
	u32 row;
};

/* Return: how many @cells this property of a digit's node has. */
static int read_cells(const struct panel *panel, const char *node, const char *property,
		      u32 cells[MAX_CELLS])
{
	char name[PANEL_PATH_MAX];
	int count;

	snprintf(name, sizeof(name), DIGITS_NODE "/%s/%s", node, property);
	count = panel_read(panel, name, cells, MAX_CELLS * sizeof(*cells)) / (int)sizeof(*cells);
	for (int i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);

	return count;
}

/* Mark the dots that a property lists as wired. Return: whether there are any. */
static bool read_dots(const struct panel *panel, const char *node, const char *property,
		      int addresses, struct digits *digits)
{
	u32 cells[MAX_CELLS], commons = addresses * NIBBLE_BITS / SEG_LINES;
	int count = read_cells(panel, node, property, cells);

	for (int i = 0; i + 1 < count; i += 2) {
		u32 dot = cells[i] * commons + cells[i + 1];

		if (dot / NIBBLE_BITS < SEGMENT_RAM_MAX)
			digits->wired[dot / NIBBLE_BITS] |= 1 << dot % NIBBLE_BITS;
	}

	return count;
}

/*
 * Only if the size of the RAM is given, in @addresses, are the wired bits found too.
 * Return: false if the device tree cannot be read, or has no digits.
 */
bool digits_read(const struct panel *panel, int addresses, struct digits *digits)
{
	struct digit list[MAX_ROW_WIDTH] = { 0 };
	const struct dirent *entry;
	char path[PATH_MAX];
	DIR *folder;

	*digits = (struct digits){ 0 };
	folder = opendir(panel_path(panel, DIGITS_NODE, path));
	if (!folder)
		return false;

	while ((entry = readdir(folder))) {
		const char *node = entry->d_name;
		u32 cells[MAX_CELLS];
		struct digit *digit;

		if (entry->d_type != DT_DIR || node[0] == '.' ||
		    !read_cells(panel, node, "reg", cells) || cells[0] >= MAX_ROW_WIDTH)
			continue;

		digit = &list[cells[0]];
		digit->exists = true;
		digit->row = read_cells(panel, node, "row", cells) ? cells[0] : 0;
		digit->point = read_dots(panel, node, "point", addresses, digits);
		digit->colon = read_dots(panel, node, "colon", addresses, digits);
		if (addresses)
			read_dots(panel, node, "segments", addresses, digits);
	}
	closedir(folder);

	for (const struct digit *digit = list; digit < list + MAX_ROW_WIDTH; digit++) {
		if (digit->exists && digit->row < MAX_ROWS) {
			struct row_shape *row = &digits->rows[digit->row];

			row->points[row->width] = digit->point;
			row->colons[row->width++] = digit->colon;
		}
	}

	return true;
}
