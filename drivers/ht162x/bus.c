// SPDX-License-Identifier: GPL-2.0-only
/*
 * Clocking frames over GPIOs. CS, WR and RD are active low, so 1 lowers them.
 * Interrupts and preemption stay on, as a frame can take 2 ms.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "../common/compat.h"
#include "bus.h"

/*
 * The shortest clock phase is 1.67 us for WR at 5 V. It doubles for RD, and
 * doubles at 3 V. One WR phase also covers every setup, hold and CS time.
 */
#define HT162X_PHASE_NS		1670
/* For edges that reach the pins closer together than they were written */
#define HT162X_MARGIN_NS	50
/* A clock with longer ticks than this cannot time a phase. */
#define HT162X_MAX_TICK_NS	300

/* For a frame that preemption stretches; an expander may stretch them all. */
#define HT162X_ATTEMPTS			4
#define HT162X_EXPANDER_ATTEMPTS	2

/*
 * Wait until @ns after the time @edge. ndelay() alone would make a frame a third
 * longer: it rounds up, by a sixth on arm64, and adds to the GPIO calls' time.
 */
static void ht162x_hold(const struct ht162x_bus *bus, u64 edge, unsigned int ns)
{
	ndelay(bus->fine_clock ? ns * 3 / 4 : ns);

	while (bus->fine_clock && ktime_get_ns() - edge < ns)
		cpu_relax();
}

static int ht162x_wr_edge(struct ht162x_bus *bus, bool low)
{
	int ret = monolcd_gpiod_set(bus->wr, low);
	u64 now = ktime_get_ns();

	/* Part of a phase may be measured with the one before. */
	if (bus->max_phase_ns && now - bus->last_edge > bus->max_phase_ns - bus->wr_ns)
		bus->stretched = true;
	bus->last_edge = now;

	return ret;
}

static int ht162x_drive(struct ht162x_bus *bus, bool level)
{
	int ret = 0;

	if (bus->released)
		ret = gpiod_direction_output(bus->data, level);
	else if (level != bus->level)
		ret = monolcd_gpiod_set(bus->data, level);

	bus->level = ret ? -1 : level;
	if (!ret)
		bus->released = false;

	return ret;
}

/* DATA changes after WR falls, as the chip may hold a read bit until then. */
static int ht162x_write_bit(struct ht162x_bus *bus, bool bit)
{
	int ret;

	ret = ht162x_wr_edge(bus, true) ?: ht162x_drive(bus, bit);
	ht162x_hold(bus, bus->last_edge, bus->wr_ns);
	if (ret)
		return ret;

	ret = ht162x_wr_edge(bus, false);
	ht162x_hold(bus, bus->last_edge, bus->wr_ns);

	return ret;
}

static int ht162x_read_bit(struct ht162x_bus *bus)
{
	int ret;

	ret = monolcd_gpiod_set(bus->rd, 1);
	ht162x_hold(bus, ktime_get_ns(), 2 * bus->wr_ns);
	if (ret)
		return ret;

	ret = monolcd_gpiod_set(bus->rd, 0) ?: gpiod_get_value_cansleep(bus->data);
	ht162x_hold(bus, ktime_get_ns(), 2 * bus->wr_ns);

	return ret;
}

static int ht162x_read_nibble(struct ht162x_bus *bus, u8 *nibble)
{
	unsigned int i;
	int ret;

	if (!bus->released) {
		bus->released = true;
		ret = gpiod_direction_input(bus->data);
		if (ret)
			return ret;
	}

	*nibble = 0;
	for (i = 0; i < HT162X_NIBBLE_BITS; i++) {
		ret = ht162x_read_bit(bus);
		if (ret < 0)
			return ret;
		*nibble |= ret << i;
	}

	return 0;
}

/* Unlike setting a value, this reports a dead expander on every kernel. */
static int ht162x_select(struct ht162x_bus *bus, bool selected)
{
	int ret = gpiod_direction_output(bus->cs, selected);

	ndelay(bus->wr_ns);

	return ret;
}

/* After a failure or a release. CS goes first, so that the chip takes no edge for a bit. */
static int ht162x_recover(struct ht162x_bus *bus)
{
	int ret;

	ret = ht162x_select(bus, false) ?: gpiod_direction_output(bus->wr, 0) ?:
	      gpiod_direction_output(bus->rd, 0);
	ndelay(2 * bus->wr_ns);
	bus->idle = !ret;

	return ret;
}

static int ht162x_clock_frame(struct ht162x_bus *bus, const struct ht162x_frame *frame,
			      u8 *nibbles, unsigned int count)
{
	unsigned int i, next_read = HT162X_HEADER_BITS;
	int ret;

	ret = ht162x_select(bus, true);
	bus->last_edge = ktime_get_ns();
	bus->stretched = false;

	for (i = 0; !ret && i < frame->len; i++) {
		if (count && i == next_read) {
			ret = ht162x_read_nibble(bus, nibbles++);
			next_read += HT162X_NIBBLE_BITS;
			count--;
		}
		ret = ret ?: ht162x_write_bit(bus, ht162x_frame_bit(frame, i));
	}

	while (!ret && count--)
		ret = ht162x_read_nibble(bus, nibbles++);

	return ret ?: ht162x_select(bus, false);
}

/**
 * ht162x_transfer() - send a frame, and read if asked to
 * @bus: the bus
 * @frame: the bits to send
 * @nibbles: room for what is read
 * @count: how many to read. Each is read just before the nibble of @frame that
 *	replaces it, which makes a write a read-modify-write, or else at the end.
 *
 * Return: 0, a GPIO's error, or -ETIMEDOUT if the clock could not be kept up.
 */
int ht162x_transfer(struct ht162x_bus *bus, const struct ht162x_frame *frame,
		    u8 *nibbles, unsigned int count)
{
	unsigned int attempts = bus->sleeps ? HT162X_EXPANDER_ATTEMPTS : HT162X_ATTEMPTS;
	int ret = bus->idle ? 0 : ht162x_recover(bus);

	if (ret)
		return ret;

	do {
		ret = ht162x_clock_frame(bus, frame, nibbles, count);
		if (ret) {
			ht162x_recover(bus);
			return ret;
		}
		/* A read-modify-write has replaced what it read, on an expander for certain. */
		if (bus->sleeps && frame->len > HT162X_HEADER_BITS)
			count = 0;
	} while (bus->stretched && --attempts);

	if (!bus->stretched)
		return 0;
	if (!bus->sleeps)
		return -ETIMEDOUT;

	dev_warn_once(bus->dev, "the GPIOs are too slow for the chip's 125 us limit\n");

	return 0;
}

/* A line that stayed high would power the chip through its input. */
void ht162x_bus_release(struct ht162x_bus *bus)
{
	ht162x_drive(bus, false);
	gpiod_direction_input(bus->rd);
	gpiod_direction_input(bus->wr);
	gpiod_direction_input(bus->cs);
	bus->idle = false;
}

static int ht162x_get_line(struct ht162x_bus *bus, const char *name, bool required,
			   struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(bus->dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line) || (required && !*line))
		return dev_err_probe(bus->dev, PTR_ERR_OR_ZERO(*line) ?: -ENOENT,
				     "%s-gpios must name a free GPIO\n", name);

	if (*line && gpiod_cansleep(*line))
		bus->sleeps = true;

	return 0;
}

int ht162x_bus_init(struct ht162x_bus *bus, struct device *dev,
		    const struct ht162x_family *family)
{
	unsigned int phase_ns = HT162X_PHASE_NS;

	if (!device_property_present(dev, "holtek,fast-timing"))
		phase_ns *= 2;

	bus->dev = dev;
	bus->wr_ns = phase_ns + HT162X_MARGIN_NS;
	bus->fine_clock = ktime_get_resolution_ns() <= HT162X_MAX_TICK_NS;
	bus->max_phase_ns = family->max_phase_ns;
	bus->idle = true;

	return ht162x_get_line(bus, "cs", true, &bus->cs) ?:
	       ht162x_get_line(bus, "wr", true, &bus->wr) ?:
	       ht162x_get_line(bus, "rd", false, &bus->rd) ?:
	       ht162x_get_line(bus, "data", true, &bus->data);
}
