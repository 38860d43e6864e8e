// SPDX-License-Identifier: GPL-2.0-only
/* Device tree properties, with one log line for a bad one. */

#include <linux/export.h>

#include "props.h"

/* Return: false if @name is there and is not one cell. Absent, @value stays. */
bool monolcd_read_cell(const struct fwnode_handle *node,
		       const char *name, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return true;

	return fwnode_property_count_u8(node, name) == sizeof(u32) &&
	       !fwnode_property_read_u32(node, name, value);
}
EXPORT_SYMBOL_GPL(monolcd_read_cell);

/* Override the default in @value, which must itself be in range. */
int monolcd_read_range(struct device *dev, const char *name,
		       u32 min, u32 max, u32 *value)
{
	if (!monolcd_read_cell(dev_fwnode(dev), name, value) || *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n", name, min, max);

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_read_range);
