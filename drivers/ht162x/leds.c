// SPDX-License-Identifier: GPL-2.0-only
/* Icons as LEDs. */

#include <linux/leds.h>
#include <linux/property.h>

#include "ht162x.h"

struct ht162x_led {
	struct led_classdev cdev;
	struct ht162x *lcd;
	u8 dot;
};

/* A failure is logged and retried already; the LED core would log each one again. */
static int ht162x_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct ht162x_led *led = container_of(cdev, struct ht162x_led, cdev);

	monolcd_sync_begin(&led->lcd->sync);
	ht162x_set_dot(led->lcd->ram, led->dot, brightness);
	monolcd_sync_commit(&led->lcd->sync);

	return 0;
}

/*
 * The LED core detaches the trigger before it removes the attributes. One that
 * is chosen in between would keep using the LED after it has been freed.
 */
static void ht162x_led_close(void *data)
{
	struct led_classdev *cdev = data;

	mutex_lock(&cdev->led_access);
	led_sysfs_disable(cdev);
	mutex_unlock(&cdev->led_access);
}

static int ht162x_led_probe(struct ht162x *lcd, struct fwnode_handle *node, void *data)
{
	struct led_init_data init_data = { .fwnode = node };
	struct device *dev = lcd->sync.dev;
	struct ht162x_led *led;
	int ret;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	ret = ht162x_read_dots(lcd, node, "reg", &led->dot, 1);
	if (ret)
		return ret;

	led->lcd = lcd;
	led->cdev.max_brightness = 1;
	led->cdev.brightness_set_blocking = ht162x_led_set;
	led->cdev.brightness = fwnode_property_match_string(node, "default-state", "on") >= 0;
	ht162x_led_set(&led->cdev, led->cdev.brightness);

	ret = devm_led_classdev_register_ext(dev, &led->cdev, &init_data);
	if (ret)
		return dev_err_probe(dev, ret, "%pfwP: cannot register the LED\n", node);

	return devm_add_action_or_reset(dev, ht162x_led_close, &led->cdev);
}

int ht162x_leds_probe(struct ht162x *lcd)
{
	return ht162x_for_each_child(lcd, "leds", ht162x_led_probe, NULL);
}
