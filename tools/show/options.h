/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line */

#ifndef SHOW_OPTIONS_H
#define SHOW_OPTIONS_H

#include "text/layout.h"

struct config {
	const char *on;		/* a panel's name, folder or driver; or NULL for all */
	const char *picture;	/* a file's name, or NULL */
	char **lines;		/* from the arguments */
	int line_count;
	bool wait;
	int page_ms;		/* 0 for no paging */
	struct style style;
};

void parse_config(int argc, char **argv, struct config *config);

#endif
