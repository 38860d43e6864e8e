// SPDX-License-Identifier: GPL-2.0-only
/* Reading the glass map: which <SEG COM> pair is which segment or icon. */

#include <linux/property.h>

#include "ht162x.h"

/**
 * ht162x_read_dots() - read and claim the pairs of a property
 * @lcd: the device
 * @node: a digit or an icon
 * @name: the property
 * @dots: the result
 * @count: how many pairs there must be, at most HT162X_MAX_SEGMENTS
 *
 * Return: 0, or -EINVAL after logging why.
 */
int ht162x_read_dots(struct ht162x *lcd, const struct fwnode_handle *node, const char *name,
		     u8 *dots, unsigned int count)
{
	struct device *dev = lcd->sync.dev;
	u32 cells[2 * HT162X_MAX_SEGMENTS];
	unsigned int i;

	if (fwnode_property_count_u32(node, name) != 2 * count ||
	    fwnode_property_read_u32_array(node, name, cells, 2 * count))
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s must be %u <SEG COM> pair\n",
				     node, name, count);

	for (i = 0; i < count; i++) {
		u32 seg = cells[2 * i], com = cells[2 * i + 1];
		unsigned long segs = lcd->part->segs;

		if (seg >= 32 || !(segs & BIT(seg)) || com >= lcd->setup.commons)
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: %s has <%u %u>, but SEG must be %32pbl and COM 0-%u\n",
					     node, name, seg, com, &segs, lcd->setup.commons - 1);

		dots[i] = ht162x_dot(lcd->part->family, seg, com);
		if (__test_and_set_bit(dots[i], lcd->mapped))
			return dev_err_probe(dev, -EINVAL,
					     "%pfwP: %s has <%u %u>, but a pair must be used only once\n",
					     node, name, seg, com);
	}

	return 0;
}

/* Call @probe for each enabled child of @container, if there is one, until it fails. */
int ht162x_for_each_child(struct ht162x *lcd, const char *container,
			  int (*probe)(struct ht162x *lcd, struct fwnode_handle *node, void *data),
			  void *data)
{
	struct fwnode_handle *parent = device_get_named_child_node(lcd->sync.dev, container);
	struct fwnode_handle *child;
	int ret = 0;

	if (!parent)
		return 0;

	fwnode_for_each_available_child_node(parent, child) {
		ret = probe(lcd, child, data);
		if (ret) {
			fwnode_handle_put(child);
			break;
		}
	}
	fwnode_handle_put(parent);

	return ret;
}
