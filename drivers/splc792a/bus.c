// SPDX-License-Identifier: GPL-2.0-only
/* The I2C adapter, and a chip that may be too weak to acknowledge. */

#include <linux/i2c.h>
#include <linux/property.h>

#include "splc792a.h"

#define SPLC792A_WEAK_CURE \
	"dtoverlay=i2c-gpio,i2c_gpio_sda=2,i2c_gpio_scl=3,i2c_gpio_delay_us=7 and " \
	"dtoverlay=splc792a,i2c-path=i2c_gpio,ignore_nak"

/* One message a transfer: only a STOP is known to end a stream. */
static int splc792a_transfer(struct splc792a *lcd, u16 flags, u8 *buf, size_t len)
{
	struct i2c_msg msg = { .addr = lcd->client->addr, .flags = flags, .len = len, .buf = buf };
	int ret = i2c_transfer(lcd->client->adapter, &msg, 1);

	lcd->misses = ret == 1 ? 0 : lcd->misses + 1;
	if (ret == 1) {
		lcd->answered = true;
		return 0;
	}

	/* i2c-bcm2835 claims to honour the flag, so only a failure tells. */
	if (flags && (ret == -ENXIO || ret == -EREMOTEIO) && lcd->answered && !lcd->nak_reported) {
		lcd->nak_reported = true;
		dev_warn(&lcd->client->dev, "this adapter does not honour sunplus,ignore-nak: use %s\n",
			 SPLC792A_WEAK_CURE);
	}

	return ret < 0 ? ret : -EIO;
}

/* Does the chip answer? This changes nothing in it. */
int splc792a_ping(struct splc792a *lcd)
{
	u8 buf[1];

	return splc792a_transfer(lcd, lcd->i2c_flags, buf, splc792a_frame_empty(buf));
}

int splc792a_send(struct splc792a *lcd, struct splc792a_burst burst)
{
	u8 buf[SPLC792A_MAX_MESSAGE];
	size_t len;
	int ret = 0;

	while (!ret && (len = splc792a_frame(&burst, lcd->stream, buf, lcd->max_message)))
		ret = splc792a_transfer(lcd, lcd->i2c_flags, buf, len);

	return ret;
}

/* Ignoring every NAK also hides a module that is not there, so say when that may be. */
static void splc792a_note_silence(struct splc792a *lcd)
{
	u8 buf[1];

	mutex_lock(&lcd->sync.lock);
	if (splc792a_transfer(lcd, 0, buf, splc792a_frame_empty(buf)))
		dev_info(&lcd->client->dev,
			 "writing blind to 0x%02x, as sunplus,ignore-nak asks: a wrong address or a loose wire will not be reported\n",
			 lcd->client->addr);
	lcd->misses = 0;
	mutex_unlock(&lcd->sync.lock);
}

/* After the first update. One lost acknowledge does not mean that there is no chip. */
int splc792a_check_answer(struct splc792a *lcd)
{
	unsigned int attempts = MONOLCD_ATTEMPTS;
	const char *cause;

	while (!READ_ONCE(lcd->answered) && --attempts)
		flush_delayed_work(&lcd->sync.update_work);

	if (READ_ONCE(lcd->answered)) {
		if (lcd->i2c_flags)
			splc792a_note_silence(lcd);
		return 0;
	}

	if (lcd->i2c_flags)
		cause = "this adapter does not honour sunplus,ignore-nak;";
	else
		cause = "check the wiring and the address (0x3c to 0x3f); for strong pull-ups,";

	return dev_err_probe(&lcd->client->dev, -ENXIO, "no acknowledge at 0x%02x: %s use %s\n",
			     lcd->client->addr, cause, SPLC792A_WEAK_CURE);
}

int splc792a_bus_init(struct splc792a *lcd)
{
	struct i2c_adapter *adapter = lcd->client->adapter;
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	struct device *dev = &lcd->client->dev;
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
