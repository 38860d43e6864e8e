// SPDX-License-Identifier: GPL-2.0-only
/* Frames, from Holtek's HT1621 (revision 1.30) and HT1622 (2.70) data sheets. */

#include <linux/bits.h>

#include "encode.h"

#define HT162X_ID_BITS		3
#define HT162X_ID_COMMAND	0x4
#define HT162X_ID_WRITE		0x5	/* also read-modify-write */
#define HT162X_ID_READ		0x6
#define HT162X_ADDRESS_BITS	6

/* C8 to C1; C0 is ignored. Where the families accept different codes, these suit both. */
#define HT162X_SYS_DIS		0x00
#define HT162X_SYS_EN		0x01
#define HT162X_LCD_OFF		0x02
#define HT162X_LCD_ON		0x03
#define HT162X_TIMER_DIS	0x04
#define HT162X_WDT_DIS		0x05
#define HT162X_TIMER_EN		0x06
#define HT162X_WDT_EN		0x07
#define HT162X_TONE_OFF		0x08
#define HT162X_TONE_ON		0x09
#define HT162X_CLR_TIMER	0x0d
#define HT162X_CLR_WDT		0x0f
#define HT162X_XTAL		0x14
#define HT162X_RC		0x18
#define HT162X_EXT		0x1c
#define HT162X_BIAS		0x20
#define HT162X_TONE_4K		0x40
#define HT162X_TONE_2K		0x60
#define HT162X_IRQ_DIS		0x80
#define HT162X_IRQ_EN		0x88
#define HT162X_RATE		0xa0
#define HT162X_NORMAL		0xe3

#define HT162X_COMMANDS(...)	\
	((struct ht162x_commands){ sizeof((u8[]){ __VA_ARGS__ }), { __VA_ARGS__ } })

const struct ht162x_family ht162x_family_1621 = {
	.addresses = 32,
	.commons = 4,
	.has_bias = true,
	.has_tone_on = true,
	.enable_needs_clear = true,
};

const struct ht162x_family ht162x_family_1622 = {
	.addresses = 64,
	.commons = 8,
	.max_phase_ns = 125000,
};

/* Append the low @count bits of @value, the highest first. */
static void ht162x_append(struct ht162x_frame *frame, unsigned int value, unsigned int count)
{
	for (; count--; frame->len++) {
		if (value & BIT(count))
			frame->bits[frame->len / 8] |= 0x80 >> frame->len % 8;
	}
}

struct ht162x_frame ht162x_encode_command(u8 code)
{
	struct ht162x_frame frame = {};

	ht162x_append(&frame, HT162X_ID_COMMAND, HT162X_ID_BITS);
	ht162x_append(&frame, code << 1, 9);

	return frame;
}

static struct ht162x_frame ht162x_header(unsigned int id, unsigned int address)
{
	struct ht162x_frame frame = {};

	ht162x_append(&frame, id, HT162X_ID_BITS);
	ht162x_append(&frame, address, HT162X_ADDRESS_BITS);

	return frame;
}

/* Unlike everything else, a nibble goes low bit first. */
struct ht162x_frame ht162x_encode_write(unsigned int address, const u8 *nibbles,
					unsigned int count)
{
	struct ht162x_frame frame = ht162x_header(HT162X_ID_WRITE, address);
	unsigned int dot;

	for (dot = 0; dot < count * HT162X_NIBBLE_BITS; dot++)
		ht162x_append(&frame, ht162x_get_dot(nibbles, dot), 1);

	return frame;
}

struct ht162x_frame ht162x_encode_read(unsigned int address)
{
	return ht162x_header(HT162X_ID_READ, address);
}

/* The chip has no reset, so set every register. This also starts the oscillator. */
struct ht162x_commands ht162x_encode_setup(const struct ht162x_family *family,
					   const struct ht162x_setup *setup, bool blank)
{
	static const u8 clocks[] = {
		[HT162X_CLOCK_RC] = HT162X_RC,
		[HT162X_CLOCK_CRYSTAL] = HT162X_XTAL,
		[HT162X_CLOCK_EXTERNAL] = HT162X_EXT,
	};
	struct ht162x_commands commands = HT162X_COMMANDS(HT162X_NORMAL, clocks[setup->clock],
							  HT162X_SYS_EN);

	if (blank)
		commands.codes[commands.len++] = HT162X_LCD_OFF;
	if (family->has_bias)
		commands.codes[commands.len++] = HT162X_BIAS | (setup->commons - 2) << 2 |
						 (setup->bias == 3);

	return commands;
}

struct ht162x_commands ht162x_encode_oscillator(bool on)
{
	return HT162X_COMMANDS(on ? HT162X_SYS_EN : HT162X_SYS_DIS);
}

struct ht162x_commands ht162x_encode_display(bool on)
{
	return HT162X_COMMANDS(on ? HT162X_LCD_ON : HT162X_LCD_OFF);
}

/* @hz is 0 for silence. */
struct ht162x_commands ht162x_encode_tone(const struct ht162x_family *family, unsigned int hz)
{
	u8 pitch = hz == HT162X_TONE_HIGH_HZ ? HT162X_TONE_4K : HT162X_TONE_2K;

	if (!hz)
		return HT162X_COMMANDS(HT162X_TONE_OFF);

	return family->has_tone_on ? HT162X_COMMANDS(pitch, HT162X_TONE_ON) :
				     HT162X_COMMANDS(pitch);
}

/*
 * Restart the count from zero. The HT1621 needs a clear before each enable. On the
 * HT1622, CLR WDT alone leaves the time base up to one period ahead. The same commands
 * feed the watchdog, so none of them may stop one that is running.
 */
struct ht162x_commands ht162x_encode_irq_start(enum ht162x_source source, unsigned int rate)
{
	switch (source) {
	case HT162X_TIMER:
		return HT162X_COMMANDS(HT162X_IRQ_DIS, HT162X_WDT_DIS, HT162X_RATE | rate,
				       HT162X_CLR_TIMER, HT162X_TIMER_EN, HT162X_IRQ_EN);
	case HT162X_WATCHDOG:
		return HT162X_COMMANDS(HT162X_TIMER_DIS, HT162X_RATE | rate, HT162X_CLR_TIMER,
				       HT162X_CLR_WDT, HT162X_WDT_EN, HT162X_IRQ_EN);
	default:
		return HT162X_COMMANDS(HT162X_IRQ_DIS, HT162X_WDT_DIS, HT162X_TIMER_DIS);
	}
}

/* A watchdog's settings that neither start nor feed it */
struct ht162x_commands ht162x_encode_watchdog_rate(unsigned int rate)
{
	return HT162X_COMMANDS(HT162X_TIMER_DIS, HT162X_RATE | rate);
}

/*
 * Repeat the settings of a start without disturbing the count. The HT1621's data
 * sheet wants a clear before an enable, so its timer gets only the rate. A watchdog
 * is enabled regardless, and may then expire at once: send this only when it should.
 */
struct ht162x_commands ht162x_encode_irq_repeat(const struct ht162x_family *family,
						enum ht162x_source source, unsigned int rate)
{
	bool timer = source == HT162X_TIMER;

	if (source == HT162X_NOTHING)
		return ht162x_encode_irq_start(source, rate);
	if (timer && family->enable_needs_clear)
		return HT162X_COMMANDS(HT162X_RATE | rate);

	return HT162X_COMMANDS(timer ? HT162X_WDT_DIS : HT162X_TIMER_DIS, HT162X_RATE | rate,
			       timer ? HT162X_TIMER_EN : HT162X_WDT_EN, HT162X_IRQ_EN);
}
