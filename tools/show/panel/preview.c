// SPDX-License-Identifier: GPL-2.0-only
/* On a terminal, each screen replaces the one before. Elsewhere only the last is printed. */

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel/preview.h"
#include "text/type.h"

/* The pace that both drivers start with */
#define STEP_MS		500
/* The frame's two edges, and for rows also the one that the cursor rests on */
#define FRAME_COLUMNS	2
#define FRAME_ROWS	3

static struct {
	bool on_terminal;
	struct bitmap screen;		/* without dots for a text panel */
	struct row_text rows[MAX_ROWS];
	int printed;			/* the terminal's rows that the last screen took */
} preview;

static bool terminal_is_small(void)
{
	struct winsize size;

	return !ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_col &&
	       (size.ws_col < preview.screen.width + FRAME_COLUMNS ||
		size.ws_row < DIV_ROUND_UP(preview.screen.height, 2) + FRAME_ROWS);
}

static int print_screen(FILE *out, const struct panel *panel)
{
	if (!preview.screen.dots)
		return preview_print_rows(out, &panel->shape, preview.rows);

	return preview_print_dots(out, &preview.screen, terminal_is_small());
}

static void print_edge(const char *left, int columns, const char *right)
{
	fputs(left, stdout);
	while (columns--)
		fputs("─", stdout);
	printf("%s\033[K\n", right);
}

static void print_in_frame(const struct panel *panel)
{
	char *text, *rest;
	int columns;
	size_t size;
	FILE *out;

	out = open_memstream(&text, &size);
	if (!out)
		die("out of memory");
	columns = print_screen(out, panel);
	fclose(out);

	if (preview.printed)
		printf("\r\033[%dA", preview.printed);
	preview.printed = 2;
	print_edge("┌", columns, "┐");
	/* The right edge is placed by its column, as terminals differ on the width of a symbol. */
	for (rest = text; *rest; preview.printed++)
		printf("│%s\033[K\033[%dG│\n", strsep(&rest, "\n"), columns + FRAME_COLUMNS);
	print_edge("└", columns, "┘");
	fflush(stdout);
	free(text);
}

static enum panel_state preview_draw(struct panel *panel, const struct content *content)
{
	struct bitmap *screen = &preview.screen;

	if (content && screen->dots) {
		if (content->text.count && !type_can_draw())
			return PANEL_NO_FONT;
		bitmap_fill(screen, (struct area){ 0, 0, screen->width, screen->height }, false);
		compose(screen, content, panel->view, &panel->scaled);
	} else if (content) {
		rows_fit(&content->text, content->style, &panel->shape, panel->view, preview.rows);
	}

	if (preview.on_terminal)
		print_in_frame(panel);

	return PANEL_READY;
}

/* A dot that is on is black. */
static bool save_png(const char *path)
{
	static const u8 greys[] = { 0xff, 0 };
	const struct bitmap *screen = &preview.screen;
	png_image image = { .version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_GRAY,
			    .width = screen->width, .height = screen->height };
	u8 *pixels = allocate(screen->width, screen->height);
	FILE *file = fopen(path, "wbe");
	bool saved;

	for (int i = 0; i < screen->width * screen->height; i++)
		pixels[i] = greys[screen->dots[i]];
	saved = file && png_image_write_to_stdio(&image, file, false, pixels, 0, NULL);
	if (file && fclose(file))
		saved = false;
	if (!saved)
		say("cannot write %s: %s", path, strerror(errno));
	free(pixels);

	return saved;
}

static bool preview_end(struct panel *panel, const struct config *config)
{
	if (panel->state != PANEL_READY || (config->save && !save_png(config->save)))
		return false;

	if (!preview.on_terminal)
		print_screen(stdout, panel);
	if (!fflush(stdout) && !ferror(stdout))
		return true;

	/* A reader such as head has seen enough. */
	if (errno != EPIPE)
		say("cannot print the preview: %m");

	return false;
}

static const struct driver preview_driver = {
	.name = "preview",
	.draw = preview_draw,
	.end = preview_end,
};

void preview_open(struct panel *panel, const struct config *config)
{
	const struct shape *shape = &config->shape;

	if (is_picture_alone(config) && !shape->width)
		die("only a pixel panel can show a picture; try --preview 128x64");

	preview.on_terminal = isatty(STDOUT_FILENO);
	if (shape->width)
		preview.screen = bitmap_new(shape->width, shape->height);

	*panel = (struct panel){ .driver = &preview_driver, .name = "the preview", .outdated = true,
				 .view = allocate(1, sizeof(*panel->view)), .turn.fd = -1,
				 .shape = shape->rows };
	panel->shape.step_ms = STEP_MS;
	/* What nobody watches need not move. */
	panel->shape.has_driver = !preview.on_terminal;
	view_set_page(panel->view, config->page_ms ? 0 : NO_PAGES);
}
