// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on the digits. The attributes are those of the kernel's line display,
 * which Raspberry Pi OS does not build and which has no decimal points.
 */

#include <linux/devm-helpers.h>
#include <linux/property.h>

#include "../common/parse.h"
#include "../common/props.h"
#include "ht162x.h"

#define HT162X_MAX_DIGITS	(HT162X_MAX_DOTS / 7)
#define HT162X_SCROLL_STEP_MS	500

static void ht162x_plan_scroll(struct ht162x_display *display)
{
	if (display->step_ms && !ht162x_text_fits(display->digits, display->count, &display->text))
		monolcd_sync_queue(&display->scroll_work, display->step_ms);
}

static void ht162x_draw(struct ht162x *lcd, unsigned int start)
{
	struct ht162x_display *display = &lcd->display;

	display->next = ht162x_draw_text(lcd->ram, display->digits, display->count,
					 &display->text, start);
}

static void ht162x_scroll(struct work_struct *work)
{
	struct ht162x *lcd = container_of(work, struct ht162x, display.scroll_work.work);

	mutex_lock(&lcd->sync.lock);
	ht162x_plan_scroll(&lcd->display);
	/* Steps that nobody would see would wake the chip, or outrun the back-off. */
	if (lcd->on && !lcd->sync.failures) {
		ht162x_draw(lcd, lcd->display.next);
		monolcd_sync_attempt(&lcd->sync);
	}
	mutex_unlock(&lcd->sync.lock);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht162x *lcd = dev_to_ht162x(dev);
	ssize_t len;

	mutex_lock(&lcd->sync.lock);
	len = sysfs_emit(buf, "%s\n", lcd->display.message);
	mutex_unlock(&lcd->sync.lock);

	return len;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct ht162x *lcd = dev_to_ht162x(dev);
	struct ht162x_display *display = &lcd->display;
	struct ht162x_text text;
	int len;

	len = ht162x_parse_message(buf, count, &text);
	if (len < 0)
		return len;

	cancel_delayed_work_sync(&display->scroll_work);

	monolcd_sync_begin(&lcd->sync);
	strscpy(display->message, buf, len + 1);
	display->text = text;
	ht162x_draw(lcd, 0);
	ht162x_plan_scroll(display);

	return monolcd_sync_commit(&lcd->sync) ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_ht162x(dev)->display.step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct ht162x *lcd = dev_to_ht162x(dev);
	u32 ms;

	if (monolcd_parse_uint(buf, count, INT_MAX, &ms))
		return -EINVAL;

	cancel_delayed_work_sync(&lcd->display.scroll_work);

	mutex_lock(&lcd->sync.lock);
	lcd->display.step_ms = ms;
	ht162x_plan_scroll(&lcd->display);
	mutex_unlock(&lcd->sync.lock);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_ht162x(dev)->display.count);
}
static DEVICE_ATTR_RO(num_chars);

static struct attribute *ht162x_digits_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_num_chars.attr,
	NULL
};

static umode_t ht162x_digits_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return dev_to_ht162x(kobj_to_dev(kobj))->display.count ? attr->mode : 0;
}

const struct attribute_group ht162x_digits_group = {
	.attrs = ht162x_digits_attrs,
	.is_visible = ht162x_digits_visible,
};

static int ht162x_digit_probe(struct ht162x *lcd, struct fwnode_handle *node)
{
	int cells = fwnode_property_count_u32(node, "segments");
	struct ht162x_display *display = &lcd->display;
	struct device *dev = lcd->sync.dev;
	struct ht162x_digit *digit;
	u32 reg = U32_MAX;
	int ret;

	if (!display->digits)
		display->digits = devm_kcalloc(dev, HT162X_MAX_DIGITS, sizeof(*digit), GFP_KERNEL);
	if (!display->digits)
		return -ENOMEM;

	if (!monolcd_read_cell(node, "reg", &reg) || reg >= HT162X_MAX_DIGITS ||
	    display->digits[reg].count)
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg must be 0 to %u, and unique\n",
				     node, HT162X_MAX_DIGITS - 1);

	if (cells != 2 * 7 && cells != 2 * 14 && cells != 2 * 16)
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: segments must be 7, 14 or 16 <SEG COM> pairs\n", node);

	display->count = max(display->count, reg + 1);
	digit = &display->digits[reg];
	digit->count = cells / 2;
	digit->has_point = fwnode_property_present(node, "point");

	ret = ht162x_read_dots(lcd, node, "segments", digit->segments, digit->count);
	if (!ret && digit->has_point)
		ret = ht162x_read_dots(lcd, node, "point", &digit->point, 1);

	return ret;
}

int ht162x_digits_probe(struct ht162x *lcd)
{
	lcd->display.step_ms = HT162X_SCROLL_STEP_MS;

	return ht162x_for_each_child(lcd, "digits", ht162x_digit_probe) ?:
	       devm_delayed_work_autocancel(lcd->sync.dev, &lcd->display.scroll_work,
					    ht162x_scroll);
}
