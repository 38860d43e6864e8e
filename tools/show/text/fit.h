/* SPDX-License-Identifier: GPL-2.0-only */
/* Measuring and shortening a line that is to be drawn in dots */

#ifndef SHOW_FIT_H
#define SHOW_FIT_H

#include "text/type.h"

int fit_width(const struct type *type, const struct line *line);
int fit_end(const struct type *type, const struct line *line, int start, int width);
void fit_shrink(const struct type *type, struct line *line, int width, bool keep_indent);
bool fit_may_wrap(const struct line *line, int i);
int fit_keep_syllable(const struct line *line, int start, int end);
void fit_cut(const struct type *type, struct line *line, bool rtl, int width);
bool fit_is_cut(const struct line *line);
bool fit_needs_unifont(const struct line *line);
bool fit_may_squeeze(int lines, int in_unifont, int height);

#endif
