// SPDX-License-Identifier: GPL-2.0-only
/* Reading the digits of the glass map, and sorting them into rows. */

#include <linux/property.h>
#include <linux/slab.h>

#include "../common/props.h"
#include "ht162x.h"

/* Every digit, by its number */
struct ht162x_numbered {
	struct ht162x_digit digits[HT162X_MAX_DIGITS];
	u32 rows[HT162X_MAX_DIGITS];
};

/* The colon comes last, as it may take the point over. */
static int ht162x_read_marks(struct ht162x *lcd, struct fwnode_handle *node,
			     struct ht162x_digit *digit)
{
	int cells = fwnode_property_count_u32(node, "colon");
	int ret;

	digit->has_point = fwnode_property_present(node, "point");
	if (digit->has_point) {
		ret = ht162x_read_dots(lcd, node, "point", &digit->point, 1);
		if (ret)
			return ret;
	}

	if (!fwnode_property_present(node, "colon"))
		return 0;
	if (cells != 2 && cells != 2 * HT162X_MAX_COLON_DOTS)
		return dev_err_probe(lcd->sync.dev, -EINVAL,
				     "%pfwP: colon must be 1 or 2 <SEG COM> pairs\n", node);

	digit->colon_dots = cells / 2;
	if (digit->has_point)
		__clear_bit(digit->point, lcd->mapped);
	ret = ht162x_read_dots(lcd, node, "colon", digit->colon, digit->colon_dots);
	if (digit->has_point)
		__set_bit(digit->point, lcd->mapped);

	return ret;
}

static int ht162x_read_digit(struct ht162x *lcd, struct fwnode_handle *node, void *data)
{
	int cells = fwnode_property_count_u32(node, "segments");
	struct ht162x_numbered *all = data;
	struct device *dev = lcd->sync.dev;
	struct ht162x_digit *digit;
	u32 reg = U32_MAX;
	int ret;

	if (!monolcd_read_cell(node, "reg", &reg) || reg >= HT162X_MAX_DIGITS ||
	    all->digits[reg].count)
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg must be 0 to %u, and unique\n",
				     node, HT162X_MAX_DIGITS - 1);

	if (!monolcd_read_cell(node, "row", &all->rows[reg]) || all->rows[reg] >= HT162X_ROWS)
		return dev_err_probe(dev, -EINVAL, "%pfwP: row must be 0 to %u\n", node,
				     HT162X_ROWS - 1);

	if (cells != 2 * 7 && cells != 2 * 14 && cells != 2 * 16)
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: segments must be 7, 14 or 16 <SEG COM> pairs\n", node);

	digit = &all->digits[reg];
	digit->count = cells / 2;
	ret = ht162x_read_dots(lcd, node, "segments", digit->segments, digit->count);
	if (ret)
		return ret;

	return ht162x_read_marks(lcd, node, digit);
}

/* Numbers that are skipped within a row, or before row 0, are places with nothing to show. */
static int ht162x_sort_digits(struct ht162x *lcd, const struct ht162x_numbered *all)
{
	unsigned int n, skipped = 0, last_row = 0;

	for (n = 0; n < HT162X_MAX_DIGITS; n++) {
		struct ht162x_row *row;

		if (!all->digits[n].count) {
			skipped++;
			continue;
		}

		row = ht162x_get_row(lcd, all->rows[n]);
		if (IS_ERR(row))
			return PTR_ERR(row);

		if (all->rows[n] == last_row)
			row->field.count += skipped;
		row->field.digits[row->field.count++] = all->digits[n];
		last_row = all->rows[n];
		skipped = 0;

		if (all->digits[n].count == 7)
			lcd->display.has_seg7 = true;
		else
			lcd->display.has_seg14 = true;
	}

	return 0;
}

int ht162x_digits_probe(struct ht162x *lcd)
{
	struct ht162x_numbered *all = kzalloc(sizeof(*all), GFP_KERNEL);
	int ret;

	if (!all)
		return -ENOMEM;

	ht162x_display_init(&lcd->display);
	ret = ht162x_for_each_child(lcd, "digits", ht162x_read_digit, all);
	if (!ret)
		ret = ht162x_sort_digits(lcd, all);
	kfree(all);

	return ret;
}
