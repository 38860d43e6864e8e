/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the panels */

#ifndef SHOW_FIND_H
#define SHOW_FIND_H

#include "panel/panel.h"

#define MAX_PANELS	32
#define DRIVERS		3

struct panels {
	int count;
	struct panel list[MAX_PANELS];
	int bound[DRIVERS];	/* how many each driver has, wanted or not */
};

#define for_each_panel(each, panels) \
	for (struct panel *each = (panels)->list; each < (panels)->list + (panels)->count; each++)

/* find.c */
void panels_find(struct panels *panels, const struct config *config, bool may_be_new);
bool panels_explain_missing(struct panels *panels, const struct config *config);
bool panels_expect_more(struct panels *panels, const struct config *config);

/* declared.c */
int count_declared(const struct driver *driver);

#endif
