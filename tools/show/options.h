/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line */

#ifndef SHOW_OPTIONS_H
#define SHOW_OPTIONS_H

#include "text/rows.h"

#define MAX_ON	32

/* A panel that --preview stands in for */
struct shape {
	int width, height;	/* in dots, or 0 for a text panel */
	struct rows_shape rows;
};

struct config {
	const char *on[MAX_ON];	/* each a panel's name, path or driver; none for all */
	int on_count;
	const char *picture;	/* a file's name, or NULL */
	const char *font;	/* likewise */
	char **lines;		/* from the arguments */
	int line_count;
	bool reads_input;
	bool wait;
	bool clear;
	int page_ms;		/* 0 for no paging */
	int alert_ms;		/* 0 if this is no alert */
	bool preview;
	struct shape shape;
	const char *save;	/* a file's name, or NULL */
	struct style style;
};

void parse_config(int argc, char **argv, struct config *config);

/* Text panels are then left alone. */
static inline bool is_picture_alone(const struct config *config)
{
	return config->picture && !config->line_count && !config->reads_input;
}

#endif
