// SPDX-License-Identifier: GPL-2.0-only
/*
 * charlcd backend for character LCDs with a Sunplus SPLC792A or a Sitronix
 * ST7032 on I2C. See Documentation/splc792a.md.
 */

#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "../common/props.h"
#include "splc792a.h"
#include "text.h"

static const struct of_device_id splc792a_of_match[] = {
	{ .compatible = "qinzhengda,fm1602lf", .data = &splc792a_variant },
	{ .compatible = "sitronix,st7032", .data = &st7032_variant },
	{ .compatible = "sunplus,splc792a", .data = &splc792a_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, splc792a_of_match);

/* For an adapter's new_device file, with the default properties */
static const struct i2c_device_id splc792a_ids[] = {
	{ .name = "fm1602lf", .driver_data = (kernel_ulong_t)&splc792a_variant },
	{ .name = "splc792a", .driver_data = (kernel_ulong_t)&splc792a_variant },
	{ .name = "st7032", .driver_data = (kernel_ulong_t)&st7032_variant },
	{ }
};
MODULE_DEVICE_TABLE(i2c, splc792a_ids);

static int splc792a_read_properties(struct splc792a *lcd, struct device *dev)
{
	const struct splc792a_variant *variant = lcd->variant;
	struct splc792a_drive *drive = &lcd->drive;
	u32 max_contrast;
	int ret;

	lcd->columns = 16;
	lcd->rows = 2;
	drive->bias = variant->bias;
	drive->ratio = variant->ratio;
	drive->booster = !device_property_present(dev, "sunplus,no-booster");

	ret = monolcd_read_range(dev, "display-width-chars", 1, SPLC792A_LINE_LEN, &lcd->columns) ?:
	      monolcd_read_range(dev, "display-height-chars", 1, SPLC792A_LINES, &lcd->rows) ?:
	      monolcd_read_range(dev, "sunplus,bias", 4, 5, &drive->bias) ?:
	      monolcd_read_range(dev, "sunplus,follower-ratio", 0, SPLC792A_MAX_RATIO,
				 &drive->ratio);
	if (ret)
		return ret;

	/* The default contrast may be too much for another ratio. */
	max_contrast = splc792a_max_contrast(variant, drive);
	drive->contrast = min_t(u32, drive->booster ? variant->contrast : variant->contrast_5v,
				max_contrast);

	return monolcd_read_range(dev, "sunplus,contrast", 0, max_contrast, &drive->contrast);
}

static int splc792a_init_bus(struct splc792a *lcd, struct device *dev)
{
	struct i2c_adapter *adapter = lcd->client->adapter;
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	u32 hz = 0;

	lcd->max_message = SPLC792A_MAX_MESSAGE;
	if (quirks && quirks->max_write_len)
		lcd->max_message = min_t(size_t, lcd->max_message, quirks->max_write_len);

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C) || lcd->max_message < 2)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot do plain I2C writes\n");

	/* Behind a multiplexer, the clock is the root adapter's. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	lcd->stream = splc792a_may_stream(hz);
	if (hz > I2C_MAX_FAST_MODE_FREQ)
		dev_warn(dev, "the bus's clock-frequency is over the chip's 400 kHz\n");

	if (device_property_present(dev, "sunplus,ignore-nak")) {
		lcd->i2c_flags = I2C_M_IGNORE_NAK;
		if (!i2c_check_functionality(adapter, I2C_FUNC_PROTOCOL_MANGLING))
			dev_warn(dev, "this adapter does not offer sunplus,ignore-nak\n");
	}

	return 0;
}

static int splc792a_get_gpios(struct splc792a *lcd, struct device *dev)
{
	lcd->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(lcd->reset))
		return dev_err_probe(dev, PTR_ERR(lcd->reset),
				     "reset-gpios must name a free GPIO\n");

	lcd->backlight = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight),
				     "backlight-gpios must name a free GPIO\n");

	return 0;
}

static void splc792a_set_dark(struct splc792a *lcd, bool dark)
{
	mutex_lock(&lcd->sync.lock);
	lcd->dark = dark;
	mutex_unlock(&lcd->sync.lock);
}

/* The last message stays on the glass, unless VDD is about to go. */
static void splc792a_release(void *data)
{
	struct splc792a *lcd = data;

	splc792a_set_dark(lcd, lcd->sync.vdd);
	monolcd_sync_halt(&lcd->sync);
	gpiod_set_value_cansleep(lcd->backlight, 0);
	splc792a_node_release();
}

/* One lost acknowledge does not mean that there is no chip. */
static bool splc792a_answers(struct splc792a *lcd)
{
	unsigned int attempts = MONOLCD_ATTEMPTS;

	while (!READ_ONCE(lcd->answered) && --attempts)
		flush_delayed_work(&lcd->sync.update_work);

	return READ_ONCE(lcd->answered);
}

static int splc792a_probe(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(splc792a_ids, client);
	struct device *dev = &client->dev;
	struct splc792a *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->client = client;
	lcd->variant = id ? (const void *)id->driver_data : device_get_match_data(dev);
	if (!lcd->variant)
		return -ENODEV;

	ret = splc792a_read_properties(lcd, dev) ?:
	      splc792a_init_bus(lcd, dev) ?:
	      splc792a_get_gpios(lcd, dev) ?:
	      devm_monolcd_sync_init(dev, &lcd->sync, &splc792a_sync_ops);
	if (ret)
		return ret;

	ret = splc792a_node_claim(lcd);
	if (ret == -EBUSY)
		return dev_err_probe(dev, ret, "another character LCD has the only /dev/lcd\n");
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, splc792a_release, lcd) ?:
	      monolcd_sync_start(&lcd->sync);
	if (ret)
		return ret;

	if (!splc792a_answers(lcd))
		return dev_err_probe(dev, -ENXIO,
				     "no acknowledge at 0x%02x: check the address (0x3c to 0x3f) and the pull-ups (5.4 kOhm or more)\n",
				     client->addr);

	return splc792a_node_register();
}

/* The core's reboot notifier has just printed, and that is to stay. */
static void splc792a_shutdown(struct i2c_client *client)
{
	monolcd_sync_halt(i2c_get_clientdata(client));
}

static int splc792a_suspend(struct device *dev)
{
	struct splc792a *lcd = dev_to_splc792a(dev);

	splc792a_set_dark(lcd, true);
	monolcd_sync_stop(&lcd->sync);

	return 0;
}

static int splc792a_resume(struct device *dev)
{
	struct splc792a *lcd = dev_to_splc792a(dev);

	splc792a_set_dark(lcd, false);

	return monolcd_sync_start(&lcd->sync);
}

static DEFINE_SIMPLE_DEV_PM_OPS(splc792a_pm_ops, splc792a_suspend, splc792a_resume);

static struct i2c_driver splc792a_driver = {
	.driver = {
		.name = "splc792a",
		.of_match_table = splc792a_of_match,
		.dev_groups = splc792a_groups,
		.pm = pm_sleep_ptr(&splc792a_pm_ops),
	},
	.id_table = splc792a_ids,
	.MONOLCD_I2C_PROBE = splc792a_probe,
	.shutdown = splc792a_shutdown,
};

static int __init splc792a_init(void)
{
	splc792a_text_init();

	return i2c_add_driver(&splc792a_driver);
}
module_init(splc792a_init);

static void __exit splc792a_exit(void)
{
	splc792a_node_exit();
	i2c_del_driver(&splc792a_driver);
	splc792a_text_exit();
}
module_exit(splc792a_exit);

MODULE_AUTHOR("The monolcd project");
MODULE_DESCRIPTION("Character LCD driver for Sunplus SPLC792A and Sitronix ST7032");
MODULE_LICENSE("GPL");
