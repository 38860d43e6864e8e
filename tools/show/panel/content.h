/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SHOW_CONTENT_H
#define SHOW_CONTENT_H

#include "text/style.h"

/* What the panels should show */
struct content {
	struct text text;
	const struct picture *picture;	/* or NULL */
	const struct style *style;
};

#endif
