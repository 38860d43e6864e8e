/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLCD_PROPS_H
#define MONOLCD_PROPS_H

#include <linux/device.h>
#include <linux/property.h>

bool monolcd_read_cell(const struct fwnode_handle *node,
		       const char *name, u32 *value);
int monolcd_read_range(struct device *dev, const char *name,
		       u32 min, u32 max, u32 *value);

#endif
