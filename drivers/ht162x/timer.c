// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's one counter, which is a timer or a watchdog, and its IRQ pin.
 *
 * One kernel thread feeds every watchdog, the Pi's own too, and it waits for
 * each of a watchdog's operations. So those must not wait for a bus that may
 * hang, and this part of the wanted state has a lock of its own.
 */

#include <linux/interrupt.h>
#include <linux/log2.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../common/parse.h"
#include "ht162x.h"

#define HT162X_MAX_TIMER_HZ	128

void ht162x_counter_init(struct ht162x_counter *counter)
{
	spin_lock_init(&counter->lock);
	init_completion(&counter->answered);
}

struct ht162x_count ht162x_counter_wanted(struct ht162x_counter *counter)
{
	struct ht162x_count want;

	spin_lock(&counter->lock);
	want = counter->want;
	spin_unlock(&counter->lock);

	return want;
}

/* Count from zero for @user, or stop. Return: 0, or -EBUSY if the other has the counter. */
int ht162x_counter_set(struct ht162x_counter *counter, enum ht162x_source user, int rate)
{
	struct ht162x_count *want = &counter->want;
	int ret = 0;

	spin_lock(&counter->lock);
	if (want->source == user || want->source == HT162X_NOTHING) {
		want->source = rate == HT162X_STOP ? HT162X_NOTHING : user;
		want->rate = max(rate, 0);
		want->serial++;
		want->asked = jiffies;
		reinit_completion(&counter->answered);
	} else if (rate != HT162X_STOP) {
		ret = -EBUSY;
	}
	spin_unlock(&counter->lock);

	return ret;
}

/* An update that began with request number @serial has ended with @result. */
void ht162x_counter_answer(struct ht162x_counter *counter, unsigned int serial, int result)
{
	spin_lock(&counter->lock);
	if (serial == counter->want.serial) {
		counter->result = result;
		complete_all(&counter->answered);
	}
	spin_unlock(&counter->lock);
}

static ssize_t timer_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht162x_count count = ht162x_counter_wanted(&dev_to_ht162x(dev)->counter);

	return sysfs_emit(buf, "%lu\n", count.source == HT162X_TIMER ? BIT(count.rate) : 0);
}

static ssize_t timer_hz_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct ht162x *lcd = dev_to_ht162x(dev);
	u32 hz;

	if (monolcd_parse_uint(buf, count, HT162X_MAX_TIMER_HZ, &hz) || (hz && !is_power_of_2(hz)))
		return -EINVAL;

	if (ht162x_counter_set(&lcd->counter, HT162X_TIMER, hz ? ilog2(hz) : HT162X_STOP))
		return -EBUSY;

	monolcd_sync_begin(&lcd->sync);

	return monolcd_sync_commit(&lcd->sync) ?: count;
}
static DEVICE_ATTR_RW(timer_hz);

static ssize_t timer_ticks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", atomic_long_read(&dev_to_ht162x(dev)->irq.ticks));
}
static DEVICE_ATTR_RO(timer_ticks);

static ssize_t watchdog_expiries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", atomic_long_read(&dev_to_ht162x(dev)->irq.expiries));
}
static DEVICE_ATTR_RO(watchdog_expiries);

static struct attribute *ht162x_timer_attrs[] = {
	&dev_attr_timer_hz.attr,
	&dev_attr_timer_ticks.attr,
	&dev_attr_watchdog_expiries.attr,
	NULL
};

static umode_t ht162x_timer_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct ht162x *lcd = dev_to_ht162x(kobj_to_dev(kobj));

	if (attr != &dev_attr_timer_hz.attr && !lcd->irq.wired)
		return 0;
	if (attr == &dev_attr_watchdog_expiries.attr && !lcd->watchdog.ops)
		return 0;

	return attr->mode;
}

const struct attribute_group ht162x_timer_group = {
	.attrs = ht162x_timer_attrs,
	.is_visible = ht162x_timer_visible,
};

/* There is nothing to acknowledge: the timer is a free-running wave, and a feed ends an expiry. */
static irqreturn_t ht162x_interrupt(int irq, void *data)
{
	struct ht162x *lcd = data;
	struct device *dev = lcd->sync.dev;

	switch (ht162x_counter_wanted(&lcd->counter).source) {
	case HT162X_TIMER:
		WRITE_ONCE(lcd->irq.last_tick, jiffies);
		atomic_long_inc(&lcd->irq.ticks);
		sysfs_notify(&dev->kobj, NULL, dev_attr_timer_ticks.attr.name);
		break;
	case HT162X_WATCHDOG:
		dev_warn_ratelimited(dev, "the watchdog has expired\n");
		atomic_long_inc(&lcd->irq.expiries);
		sysfs_notify(&dev->kobj, NULL, dev_attr_watchdog_expiries.attr.name);
		break;
	case HT162X_NOTHING:
		break;
	}

	return IRQ_HANDLED;
}

int ht162x_irq_probe(struct ht162x *lcd)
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
	if (irq < 0)
		return dev_err_probe(dev, irq, "interrupts must name a falling edge\n");

	ret = devm_request_threaded_irq(dev, irq, NULL, ht162x_interrupt, IRQF_ONESHOT,
					dev_name(dev), lcd);
	if (ret)
		return dev_err_probe(dev, ret, "interrupts must name a free line\n");

	lcd->irq.wired = true;

	return 0;
}
