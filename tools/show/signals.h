/* SPDX-License-Identifier: GPL-2.0-only */
/* The signals that ask the command to end */

#ifndef SHOW_SIGNALS_H
#define SHOW_SIGNALS_H

#include "show.h"

int signals_catch(bool may_suspend);
int signals_read(int fd);
void signals_release(int number);

#endif
