// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts of monolcd show that need no panel, as a program for the tests.
 *
 *   preview [OPTION...] SHAPE [LINE...]
 *
 * SHAPE is pixels:128x64, characters:16x2, or digits: and a word with an 8 for
 * each digit, a dot or colon after those that have one, and a / between rows.
 * With no LINE and no picture it reads standard input.
 *
 *   -a N     the alignment, as in enum align
 *   -d BYTE  draw the panel whenever this byte is read; it is not passed on
 *   -f FILE  the font
 *   -g N     the page
 *   -l       for pixels, print the layout and not the dots
 *   -p FILE  the picture
 *   -s DOTS  the height of a row
 *
 * For each drawing it prints the number of pages, the rows and a form feed.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/layout.h"
#include "picture/picture.h"
#include "text/rows.h"
#include "text/terminal.h"

static struct terminal term;
static struct picture picture;
static struct style style;
static int page = NO_PAGES;
static bool print_layout;

static void preview_layout(const struct text *text, int width, int height)
{
	static struct layout layout;

	layout_text(&layout, text, &style, page, width, height);
	printf("%d\n%dx%d\n", layout.pages, layout.type.width, layout.type.height);
	for (const struct layout_row *row = layout.rows; row < layout.rows + layout.count; row++) {
		printf("%d,%d ", row->x, row->y);
		for (int i = 0; i < row->line.len; i++) {
			char bytes[MONOLCD_UTF8_MAX];
			size_t len = monolcd_utf8_put(row->line.cells[i].c, bytes);

			fwrite(bytes, 1, len, stdout);
		}
		putchar('\n');
	}
}

static void preview_dots(const struct text *text, int width, int height)
{
	struct bitmap screen = bitmap_new(width, height);

	printf("%d\n", compose(&screen, picture.width ? &picture : NULL, text, &style, page));
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++)
			putchar(*bitmap_dot(&screen, x, y) ? '#' : '.');
		putchar('\n');
	}
	bitmap_free(&screen);
}

static void preview_rows(const struct text *text, const struct rows_shape *shape)
{
	struct row_text rows[MAX_ROWS];

	printf("%d\n", rows_fit(text, shape, page, rows));
	for (int i = 0; i < shape->count; i++)
		puts(rows[i].utf8);
}

static void parse_digits(const char *word, struct rows_shape *shape)
{
	*shape = (struct rows_shape){ .segments = true, .count = 1 };
	for (struct row_shape *row = shape->rows; *word; word++) {
		if (*word == '/')
			row = &shape->rows[shape->count++];
		else if (*word == '.')
			row->points[row->width - 1] = true;
		else if (*word == ':')
			row->colons[row->width - 1] = true;
		else
			row->width++;
	}
}

static void preview(const char *shape_word, bool join)
{
	struct rows_shape shape = { 0 };
	struct text text = { .join = join };
	int width, height;

	terminal_drawn(&term);
	terminal_text(&term, &text);
	if (sscanf(shape_word, "pixels:%dx%d", &width, &height) == 2) {
		(print_layout ? preview_layout : preview_dots)(&text, width, height);
	} else if (sscanf(shape_word, "characters:%dx%d", &width, &shape.count) == 2) {
		shape.rows[0].width = width;
		shape.rows[1].width = width;
		preview_rows(&text, &shape);
	} else {
		parse_digits(strchr(shape_word, ':') + 1, &shape);
		preview_rows(&text, &shape);
	}
	putchar('\f');
}

/* A byte at a time, which is the hardest way for the decoder */
static void read_input(const char *shape_word, int draw_byte)
{
	struct input input = { 0 };
	int c;

	while ((c = getchar()) != EOF) {
		u8 byte = c;

		if (c == draw_byte)
			preview(shape_word, false);
		else
			input_feed(&input, &term, &byte, 1);
	}
	input_end(&input, &term);
}

int main(int argc, char **argv)
{
	int option, draw_byte = EOF, count;

	while ((option = getopt(argc, argv, "+a:d:f:g:lp:s:")) != -1) {
		if (option == 'a')
			style.align = atoi(optarg);
		else if (option == 'd')
			draw_byte = atoi(optarg);
		else if (option == 'f')
			font_open_user(optarg);
		else if (option == 'g')
			page = atoi(optarg);
		else if (option == 'l')
			print_layout = true;
		else if (option == 'p')
			picture_load(&picture, optarg);
		else if (option == 's')
			style.row_height = atoi(optarg);
	}

	count = argc - optind - 1;
	if (count)
		input_arguments(&term, argv + optind + 1, count);
	else if (!picture.width)
		read_input(argv[optind], draw_byte);
	preview(argv[optind], count);

	return 0;
}
