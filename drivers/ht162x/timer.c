// SPDX-License-Identifier: GPL-2.0-only
/* The time base, which shares its counters and the IRQ pin with the watchdog. */

#include <linux/interrupt.h>
#include <linux/log2.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../common/parse.h"
#include "ht162x.h"

#define HT162X_MAX_TIMER_HZ	128

static ssize_t timer_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht162x *lcd = dev_to_ht162x(dev);
	unsigned int hz;

	mutex_lock(&lcd->sync.lock);
	hz = lcd->source == HT162X_TIMER ? BIT(lcd->rate) : 0;
	mutex_unlock(&lcd->sync.lock);

	return sysfs_emit(buf, "%u\n", hz);
}

static ssize_t timer_hz_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct ht162x *lcd = dev_to_ht162x(dev);
	u32 hz;

	if (monolcd_parse_uint(buf, count, HT162X_MAX_TIMER_HZ, &hz) || (hz && !is_power_of_2(hz)))
		return -EINVAL;

	monolcd_sync_begin(&lcd->sync);
	if (lcd->source == HT162X_WATCHDOG) {
		mutex_unlock(&lcd->sync.lock);
		return hz ? -EBUSY : count;
	}

	WRITE_ONCE(lcd->source, hz ? HT162X_TIMER : HT162X_NOTHING);
	lcd->rate = hz ? ilog2(hz) : 0;

	return monolcd_sync_commit(&lcd->sync) ?: count;
}
static DEVICE_ATTR_RW(timer_hz);

static ssize_t timer_ticks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", atomic_long_read(&dev_to_ht162x(dev)->timer.ticks));
}
static DEVICE_ATTR_RO(timer_ticks);

static struct attribute *ht162x_timer_attrs[] = {
	&dev_attr_timer_hz.attr,
	&dev_attr_timer_ticks.attr,
	NULL
};

static umode_t ht162x_timer_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	bool has_irq = dev_to_ht162x(kobj_to_dev(kobj))->timer.has_irq;

	return has_irq || attr != &dev_attr_timer_ticks.attr ? attr->mode : 0;
}

const struct attribute_group ht162x_timer_group = {
	.attrs = ht162x_timer_attrs,
	.is_visible = ht162x_timer_visible,
};

/* The time base is a free-running wave, with nothing to acknowledge. */
static irqreturn_t ht162x_tick(int irq, void *data)
{
	struct ht162x *lcd = data;

	if (READ_ONCE(lcd->source) == HT162X_TIMER) {
		WRITE_ONCE(lcd->timer.last_tick, jiffies);
		atomic_long_inc(&lcd->timer.ticks);
		sysfs_notify(&lcd->sync.dev->kobj, NULL, dev_attr_timer_ticks.attr.name);
	}

	return IRQ_HANDLED;
}

int ht162x_timer_probe(struct ht162x *lcd)
{
	struct device *dev = lcd->sync.dev;
	int irq, ret;

	if (!device_property_present(dev, "interrupts") &&
	    !device_property_present(dev, "interrupts-extended"))
		return 0;

	if (!lcd->part->has_outputs)
		return dev_err_probe(dev, -EINVAL,
				     "interrupts must be absent: this part has no IRQ pin\n");

	irq = platform_get_irq_optional(to_platform_device(dev), 0);
	ret = irq < 0 ? irq : devm_request_threaded_irq(dev, irq, NULL, ht162x_tick, IRQF_ONESHOT,
							dev_name(dev), lcd);
	if (ret)
		return dev_err_probe(dev, ret, "interrupts must name a free falling edge\n");

	lcd->timer.has_irq = true;

	return 0;
}
