/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_GUARD_H
#define SPLC792A_GUARD_H

#include <linux/device.h>

#include "charlcd.h"

int splc792a_guard_init(void);
int splc792a_guard_register(struct charlcd *core, struct device *lcd);
void splc792a_guard_stop_writes(void);
void splc792a_guard_unregister(struct charlcd *core);

#endif
