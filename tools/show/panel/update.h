/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping one panel up to date: its turn, its pages and its scrolling */

#ifndef SHOW_UPDATE_H
#define SHOW_UPDATE_H

#include "panel/panel.h"

/* How things stand, and what has just happened */
struct update {
	const struct config *config;
	const struct content *content;	/* NULL until there is some */
	long long since_ns;		/* when it came; for an alert, when the first did */
	bool ended;			/* there will be no other */
	long long next_at;		/* the timer for a text that is still arriving */

	bool changed;			/* the content has */
	bool scanned;			/* sysfs has been looked at */
	bool touched;			/* an alert may have begun or ended */
};

void panel_update(struct panel *panel, const struct update *update);
bool panel_is_settled(const struct panel *panel);
long long panel_next_timer(const struct panel *panel);
bool panel_leave(struct panel *panel, const struct update *update);

#endif
