/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SHOW_LOOP_H
#define SHOW_LOOP_H

#include "options.h"

int show(const struct config *config);

#endif
