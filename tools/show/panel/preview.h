/* SPDX-License-Identifier: GPL-2.0-only */
/* --preview: the terminal in place of a panel */

#ifndef SHOW_PREVIEW_H
#define SHOW_PREVIEW_H

#include <stdio.h>

#include "panel/panel.h"

/* preview-shape.c */
bool preview_parse_shape(const char *text, struct shape *shape);

/* preview-print.c. Each prints a screen, a row to a line, and returns how many columns it takes. */
int preview_print_dots(FILE *out, const struct bitmap *screen, bool small);
int preview_print_rows(FILE *out, const struct rows_shape *shape, const struct row_text *rows);

/* preview.c */
void preview_open(struct panel *panel, const struct config *config);

#endif
