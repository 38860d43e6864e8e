// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdlib.h>

#include "panel/preview.h"

#define MOST_COLUMNS	40
#define MOST_ROWS	2
#define MOST_WIDTH	512
#define LEAST_HEIGHT	5
#define MOST_HEIGHT	256

static bool parse_size(const char *text, struct shape *shape)
{
	long width, height;
	char *end;

	width = strtol(text, &end, 10);
	if (!isdigit((u8)*text) || tolower((u8)*end) != 'x' || !isdigit((u8)end[1]))
		return false;
	height = strtol(end + 1, &end, 10);
	if (*end || !width || !height)
		return false;

	if (width <= MOST_COLUMNS && height <= MOST_ROWS) {
		*shape = (struct shape){ .rows.count = height };
		for (int i = 0; i < height; i++)
			shape->rows.rows[i].width = width;
		return true;
	}
	if (width > MOST_WIDTH || height < LEAST_HEIGHT || height > MOST_HEIGHT)
		return false;

	*shape = (struct shape){ .width = width, .height = height };

	return true;
}

/* An 8 for each digit, a . or : after those that have one, and a / between rows */
static bool parse_digits(const char *text, struct shape *shape)
{
	struct row_shape *row = shape->rows.rows;

	*shape = (struct shape){ .rows = { .segments = true, .count = 1 } };
	for (; *text; text++) {
		bool *marks = *text == '.' ? row->points : *text == ':' ? row->colons : NULL;

		if (*text == '8' && row->width < MAX_ROW_WIDTH)
			row->width++;
		else if (marks && row->width && !marks[row->width - 1])
			marks[row->width - 1] = true;
		else if (*text == '/' && row->width && shape->rows.count < MAX_ROWS)
			row = &shape->rows.rows[shape->rows.count++];
		else
			return false;
	}

	return row->width;
}

bool preview_parse_shape(const char *text, struct shape *shape)
{
	return parse_size(text, shape) || parse_digits(text, shape);
}
