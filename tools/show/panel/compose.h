/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SHOW_COMPOSE_H
#define SHOW_COMPOSE_H

#include "bitmap.h"
#include "panel/content.h"
#include "text/view.h"

/* The picture as it was last scaled, which takes too long to do for each frame */
struct scaled {
	int width, height;	/* that it had to fit in */
	struct bitmap dots;
};

void compose(struct bitmap *screen, const struct content *content, struct view *view,
	     struct scaled *scaled);

#endif
