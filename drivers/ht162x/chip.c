// SPDX-License-Identifier: GPL-2.0-only
/* Bringing an HT162x to the wanted state. */

#include <linux/jiffies.h>

#include "../common/runs.h"
#include "ht162x.h"

/* A timer that has missed this many ticks has stopped, however slow its clock. */
#define HT162X_MISSED_TICKS	3
/* The most nibbles in a frame on an expander. A longer frame could delay a feed too long. */
#define HT162X_SHORT_FRAME	8
/* How often to retry a stretched frame: enough to halve the longest one down to a nibble */
#define HT162X_TRIES		16

static struct ht162x_count ht162x_wanted_count(struct ht162x *lcd)
{
	return lcd->sync.stopping ? (struct ht162x_count){} : ht162x_get_count(lcd);
}

/* Was the last frame abandoned as stretched? An expander can also give -ETIMEDOUT. */
static bool ht162x_stretched(const struct ht162x *lcd, int result)
{
	return result == -ETIMEDOUT && lcd->bus.stretched;
}

/*
 * The chip may have misread a stretched frame as any other, which only a resend
 * fixes. The frame is also repeated at once, so that a machine too busy for an
 * undisturbed resend still gets its picture. Return: whether to repeat it.
 */
static bool ht162x_should_retry(struct ht162x *lcd, int result, unsigned int *tries)
{
	if (!ht162x_stretched(lcd, result))
		return false;

	lcd->sync.garbled = true;

	return ++*tries < HT162X_TRIES;
}

static int ht162x_send_frame(struct ht162x *lcd, struct ht162x_frame frame, u8 *nibbles,
			     unsigned int count)
{
	unsigned int tries = 0;
	int ret;

	do {
		ret = ht162x_transfer(&lcd->bus, &frame, nibbles, count);
	} while (ht162x_should_retry(lcd, ret, &tries));

	return ret;
}

/* Each command has a frame of its own, which is short enough to fit between interrupts. */
static int ht162x_send(struct ht162x *lcd, struct ht162x_commands commands)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < commands.len; i++)
		ret = ht162x_send_frame(lcd, ht162x_encode_command(commands.codes[i]), NULL, 0);

	return ret;
}

/* Send @commands unless the register behind @have holds @want already. */
static int ht162x_set(struct ht162x *lcd, u16 *have, u16 want, struct ht162x_commands commands)
{
	int ret;

	if (*have == want)
		return 0;

	ret = ht162x_send(lcd, commands);
	*have = ret ? MONOLCD_UNKNOWN : want;

	return ret;
}

static int ht162x_set_oscillator(struct ht162x *lcd, bool on)
{
	return ht162x_set(lcd, &lcd->chip.oscillator, on, ht162x_encode_oscillator(on));
}

static int ht162x_set_display(struct ht162x *lcd, bool on)
{
	return ht162x_set(lcd, &lcd->chip.display, on, ht162x_encode_display(on));
}

static int ht162x_set_tone(struct ht162x *lcd, unsigned int hz)
{
	return ht162x_set(lcd, &lcd->chip.tone_hz, hz, ht162x_encode_tone(lcd->part->family, hz));
}

/*
 * Noise can change a running watchdog's rate, and a dip in the supply selects the
 * fastest and stops the oscillator. So send this before starting the oscillator.
 */
static int ht162x_send_watchdog_rate(struct ht162x *lcd)
{
	struct ht162x_count want = ht162x_wanted_count(lcd);

	if (want.source != HT162X_WATCHDOG)
		return 0;

	return ht162x_send(lcd, ht162x_encode_watchdog_rate(want.rate));
}

static int ht162x_send_setup(struct ht162x *lcd)
{
	struct ht162x_copy *chip = &lcd->chip;
	int ret;

	if (chip->set_up)
		return 0;

	ret = chip->cold ? ht162x_bus_power_up(&lcd->bus) : ht162x_send_watchdog_rate(lcd);
	if (ret)
		return ret;

	ret = ht162x_send(lcd, ht162x_encode_setup(lcd->part->family, &lcd->setup, chip->cold));
	if (ret)
		return ret;

	chip->cold = false;
	chip->set_up = true;
	chip->oscillator = true;

	return 0;
}

/* After a dip in the supply, a feed alone would leave the count standing still. */
static int ht162x_revive_watchdog(struct ht162x *lcd)
{
	lcd->chip.oscillator = MONOLCD_UNKNOWN;

	return ht162x_send_watchdog_rate(lcd) ?: ht162x_set_oscillator(lcd, true);
}

/*
 * The watchdog needs care, because starting it also feeds it. Its last feed lasts
 * for one heartbeat, and is overdue after that.
 *
 *  - A feed that the bus has delayed until it is overdue is dropped, as it might
 *    undo an expiry.
 *  - A resend enables the watchdog only when the feed is overdue. Before then, a
 *    chip that has lost power might expire early, and the next feed restores it.
 *
 * This reads the wanted state afresh, so that a slow update can feed between frames.
 */
static int ht162x_send_count(struct ht162x *lcd)
{
	struct ht162x_count want = ht162x_wanted_count(lcd);
	unsigned long heartbeat = msecs_to_jiffies(HT162X_HEARTBEAT_MS >> want.rate);
	bool watchdog = want.source == HT162X_WATCHDOG;
	bool overdue = watchdog && jiffies - want.asked >= heartbeat;
	struct ht162x_copy *chip = &lcd->chip;
	u16 mode = want.source << 8 | want.rate;
	int ret = 0;

	if (chip->count_mode != mode)
		chip->count_mode = MONOLCD_UNKNOWN;

	if (chip->count_mode == MONOLCD_UNKNOWN ||
	    (want.source != HT162X_NOTHING && want.serial != chip->serial && !overdue)) {
		WRITE_ONCE(lcd->irq.last_tick, jiffies);
		if (watchdog)
			ret = ht162x_revive_watchdog(lcd);
		if (!ret)
			ret = ht162x_send(lcd, ht162x_encode_irq_start(want.source, want.rate));
		chip->count_settings = ret ? MONOLCD_UNKNOWN : mode;
	} else if (!watchdog || overdue) {
		ret = ht162x_set(lcd, &chip->count_settings, mode,
				 ht162x_encode_irq_repeat(lcd->part->family, want.source,
							  want.rate));
	}
	if (ret)
		return ret;

	chip->count_mode = mode;
	chip->serial = want.serial;

	return 0;
}

/* Forget each nibble that was read, so that an error in it counts only once. */
static void ht162x_count_errors(struct ht162x *lcd, const struct monolcd_run *run, const u8 *found)
{
	u16 *have = lcd->chip.ram + run->start;
	unsigned int i;

	for (i = 0; i < run->len && found[i] != HT162X_NOT_READ; i++) {
		if (have[i] != MONOLCD_UNKNOWN && have[i] != found[i])
			lcd->ram_errors++;
		have[i] = MONOLCD_UNKNOWN;
	}
}

static int ht162x_read_ram(struct ht162x *lcd, u8 *ram)
{
	return ht162x_set_oscillator(lcd, true) ?:
	       ht162x_send_frame(lcd, ht162x_encode_read(0), ram, ht162x_addresses(lcd));
}

static void ht162x_forget_ram(struct ht162x_copy *chip)
{
	monolcd_forget(chip->ram, HT162X_MAX_ADDRESSES);
	chip->check_ram = false;
}

static unsigned int ht162x_longest_run(struct ht162x *lcd)
{
	bool watched = ht162x_wanted_count(lcd).source == HT162X_WATCHDOG;

	return lcd->bus.sleeps && watched ? HT162X_SHORT_FRAME : HT162X_MAX_ADDRESSES;
}

/* With @found, use read-modify-write and store the old nibbles there. */
static int ht162x_send_run(struct ht162x *lcd, const struct monolcd_run *run, u8 *found)
{
	const u8 *ram = lcd->target.ram;
	struct ht162x_frame frame = ht162x_encode_write(run->start, ram + run->start, run->len);
	int ret;

	ret = ht162x_transfer(&lcd->bus, &frame, found, found ? run->len : 0);
	if (found && (!ret || ht162x_stretched(lcd, ret)))
		ht162x_count_errors(lcd, run, found);
	if (!ret)
		monolcd_run_sent(run, ram, lcd->chip.ram);

	return ret;
}

/* Count the wrong nibbles with a plain read, which never keeps WR waiting. */
static int ht162x_check_ram_by_reading(struct ht162x *lcd)
{
	struct monolcd_run all = { 0, ht162x_addresses(lcd) };
	u8 found[HT162X_MAX_ADDRESSES];
	int ret;

	ret = ht162x_read_ram(lcd, found);
	if (!ret)
		ht162x_count_errors(lcd, &all, found);

	return ret;
}

/* Rewrite all of the RAM, and count the nibbles that were wrong. */
static int ht162x_check_ram(struct ht162x *lcd)
{
	unsigned int size = ht162x_addresses(lcd);
	u8 found[HT162X_MAX_ADDRESSES];
	struct monolcd_run run;
	int ret;

	lcd->chip.check_ram = false;
	ret = ht162x_set_oscillator(lcd, true);
	for (run.start = 0; !ret && run.start < size; run.start += run.len) {
		run.len = min(ht162x_longest_run(lcd), size - run.start);
		ret = ht162x_send_run(lcd, &run, found);
		if (ht162x_stretched(lcd, ret)) {
			lcd->sync.garbled = true;
			return ht162x_check_ram_by_reading(lcd);
		}
		if (!ret)
			ret = ht162x_send_count(lcd);
	}

	return ret;
}

/* A frame that is stretched is sent again in halves. */
static int ht162x_send_ram(struct ht162x *lcd)
{
	unsigned int size = ht162x_addresses(lcd), longest = ht162x_longest_run(lcd);
	struct monolcd_run run = {};
	int ret;

	ret = lcd->chip.check_ram ? ht162x_check_ram(lcd) : 0;
	while (!ret &&
	       monolcd_next_run(&run, lcd->target.ram, lcd->chip.ram, size, HT162X_MAX_GAP)) {
		unsigned int tries = 0;

		ret = ht162x_set_oscillator(lcd, true);
		if (ret)
			return ret;

		do {
			run.len = min(run.len, longest);
			ret = ht162x_send_run(lcd, &run, NULL);
			if (ht162x_stretched(lcd, ret))
				longest = DIV_ROUND_UP(run.len, 2);
		} while (ht162x_should_retry(lcd, ret, &tries));

		if (!ret)
			ret = ht162x_send_count(lcd);
	}

	return ret;
}

/* The display goes off before its RAM changes, and on after. */
static int ht162x_send_picture(struct ht162x *lcd, bool display)
{
	if (!display)
		return ht162x_set_display(lcd, false) ?: ht162x_send_ram(lcd);

	/* No data sheet promises that RAM lasts while the oscillator is off. */
	if (!lcd->chip.display)
		ht162x_forget_ram(&lcd->chip);

	return ht162x_send_ram(lcd) ?: ht162x_set_display(lcd, true);
}

/*
 * The oscillator starts before everything that needs it, and stops last. With
 * @readback, the chip's RAM is read into that.
 */
static int ht162x_send_all(struct ht162x *lcd, bool counts, u8 *readback)
{
	const struct ht162x_target *target = &lcd->target;
	bool clocked = target->display || target->tone_hz || counts;
	int ret = 0;

	/* Stop the tone first, so that it is silent even if the rest of the last update fails. */
	if (lcd->sync.stopping)
		ret = ht162x_set_tone(lcd, 0);
	if (!ret)
		ret = ht162x_send_setup(lcd);
	if (!ret && clocked)
		ret = ht162x_set_oscillator(lcd, true);
	if (!ret)
		ret = ht162x_send_count(lcd);
	if (!ret)
		ret = ht162x_set_tone(lcd, target->tone_hz);
	if (!ret)
		ret = ht162x_send_picture(lcd, target->display);
	if (!ret && readback)
		ret = ht162x_read_ram(lcd, readback);

	return ret ?: ht162x_set_oscillator(lcd, clocked);
}

static int ht162x_update(struct monolcd_sync *sync)
{
	struct ht162x *lcd = sync_to_ht162x(sync);
	bool counts = ht162x_wanted_count(lcd).source != HT162X_NOTHING;
	const struct ht162x_buzzer *buzzer = &lcd->buzzer;
	struct ht162x_target *target = &lcd->target;
	u8 found[HT162X_MAX_ADDRESSES];
	bool reads;
	int ret;

	spin_lock(&sync->lock);
	memcpy(target->ram, lcd->ram, sizeof(target->ram));
	target->display = lcd->on;
	target->tone_hz = READ_ONCE(buzzer->beep_hz) ?: (buzzer->on ? buzzer->hz : 0);
	reads = lcd->readback.wanted;
	lcd->readback.wanted = false;
	spin_unlock(&sync->lock);

	if (sync->stopping) {
		target->display = false;
		target->tone_hz = 0;
	}

	if (!lcd->part->has_outputs && !lcd->warned_no_outputs && (target->tone_hz || counts)) {
		dev_warn(sync->dev, "this package has no pin for the tone or the timer\n");
		lcd->warned_no_outputs = true;
	}

	ret = ht162x_send_all(lcd, counts, reads ? found : NULL);

	if (reads) {
		spin_lock(&sync->lock);
		lcd->readback.error = ret;
		if (!ret)
			memcpy(lcd->readback.ram, found, ht162x_addresses(lcd));
		spin_unlock(&sync->lock);
	}

	return ret;
}

/* Only a restart can restore an HT1621's timer, and that delays a tick. */
static bool ht162x_restarts_timer(struct ht162x *lcd, enum monolcd_resend reason)
{
	struct ht162x_count want = ht162x_wanted_count(lcd);
	unsigned long timeout = (HT162X_MISSED_TICKS * HZ >> want.rate) + 1;

	if (want.source != HT162X_TIMER || !lcd->part->family->enable_needs_clear)
		return false;

	return reason != MONOLCD_PERIODIC || jiffies - READ_ONCE(lcd->irq.last_tick) > timeout;
}

static void ht162x_forget(struct monolcd_sync *sync, enum monolcd_resend reason)
{
	struct ht162x *lcd = sync_to_ht162x(sync);
	struct ht162x_copy *chip = &lcd->chip;

	chip->cold |= reason == MONOLCD_POWER_UP;
	chip->set_up = false;
	chip->display = MONOLCD_UNKNOWN;
	chip->tone_hz = MONOLCD_UNKNOWN;
	chip->count_settings = MONOLCD_UNKNOWN;
	if (reason == MONOLCD_POWER_UP || ht162x_restarts_timer(lcd, reason))
		chip->count_mode = MONOLCD_UNKNOWN;

	/* Compare the RAM with our copy only in a refresh. Otherwise the copy is unreliable. */
	if (lcd->bus.rd && (reason == MONOLCD_REFRESH || reason == MONOLCD_PERIODIC))
		chip->check_ram = true;
	else
		ht162x_forget_ram(chip);
}

static void ht162x_power_down(struct monolcd_sync *sync)
{
	ht162x_bus_power_down(&sync_to_ht162x(sync)->bus);
}

const struct monolcd_sync_ops ht162x_sync_ops = {
	.update = ht162x_update,
	.forget = ht162x_forget,
	.power_down = ht162x_power_down,
	.power_up_ms = 2,
};
