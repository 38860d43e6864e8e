/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_LINE_H
#define SPLC792A_LINE_H

#include "cells.h"

#define SPLC792A_MAX_CHARS	255
/* Of all lines, in UTF-8: less than the page that sysfs has room for */
#define SPLC792A_MAX_TEXT	4094

/* A line of message or rowN */
struct splc792a_line {
	char *text;		/* as decoded, for reading back */
	unsigned int len;
	u16 cells[];		/* MONOLCD_MAX_SPELLING for each character */
};

unsigned int splc792a_line_chars(const char *text);
void splc792a_line_spell(struct splc792a_line *line, enum splc792a_rom rom);
void splc792a_line_window(const struct splc792a_line *line, unsigned int steps,
			  u16 *cells, unsigned int columns);

#endif
