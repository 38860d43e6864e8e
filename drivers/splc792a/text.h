/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_TEXT_H
#define SPLC792A_TEXT_H

#include "charlcd.h"
#include "screen.h"

struct monolcd_sync;

void splc792a_text_init(void);
void splc792a_text_exit(void);
void splc792a_text_attach(struct charlcd *core, struct monolcd_sync *sync,
			  unsigned int columns, unsigned int rows);
void splc792a_text_detach(void);
bool splc792a_text_get(struct splc792a_screen *screen, bool latest);
bool splc792a_text_is_raw(void);
void splc792a_text_set_raw(bool raw);

#endif
