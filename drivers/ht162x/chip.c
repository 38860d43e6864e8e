// SPDX-License-Identifier: GPL-2.0-only
/* Bringing an HT162x to the wanted state. */

#include <linux/jiffies.h>

#include "../common/runs.h"
#include "ht162x.h"

/* A timer that has missed this many ticks has stopped, however slow its clock. */
#define HT162X_MISSED_TICKS	3
/* The nibbles in a frame, where a whole RAM's worth would take too long */
#define HT162X_SHORT_FRAME	8
/* A feed that the bus has held up for longer might undo an expiry. */
#define HT162X_FEED_LIFE	(HZ / 2)

struct ht162x_mode {
	bool display;
	unsigned int tone_hz;
	enum ht162x_source source;
	unsigned int rate;
};

static struct ht162x_mode ht162x_wanted_mode(const struct ht162x *lcd)
{
	const struct ht162x_buzzer *buzzer = &lcd->buzzer;

	if (lcd->sync.stopping)
		return (struct ht162x_mode){};

	return (struct ht162x_mode){
		.display = lcd->on,
		.tone_hz = READ_ONCE(buzzer->beep_hz) ?: (buzzer->on ? buzzer->hz : 0),
		.source = lcd->source,
		.rate = lcd->source == HT162X_NOTHING ? 0 : lcd->rate,
	};
}

static int ht162x_send(struct ht162x *lcd, struct ht162x_frame frame)
{
	return ht162x_transfer(&lcd->bus, &frame, NULL, 0);
}

/* Send @frame unless the register behind @have holds @want already. */
static int ht162x_set(struct ht162x *lcd, u16 *have, u16 want, struct ht162x_frame frame)
{
	int ret;

	if (*have == want)
		return 0;

	ret = ht162x_send(lcd, frame);
	*have = ret ? MONOLCD_UNKNOWN : want;

	return ret;
}

static int ht162x_set_oscillator(struct ht162x *lcd, bool on)
{
	lcd->chip.slept |= !on;

	return ht162x_set(lcd, &lcd->chip.oscillator, on, ht162x_encode_oscillator(on));
}

static int ht162x_set_display(struct ht162x *lcd, bool on)
{
	return ht162x_set(lcd, &lcd->chip.display, on, ht162x_encode_display(on));
}

static int ht162x_configure(struct ht162x *lcd)
{
	struct ht162x_copy *chip = &lcd->chip;
	int ret;

	if (chip->configured)
		return 0;

	ret = ht162x_send(lcd, ht162x_encode_setup(lcd->part->family, &lcd->setup, chip->cold));
	if (ret)
		return ret;

	chip->cold = false;
	chip->configured = true;
	chip->oscillator = true;

	return 0;
}

/*
 * Only a change or a feed may clear the counters. On the HT1621 there is no
 * enabling without a clear, so a watchdog in doubt waits for its next feed.
 */
static int ht162x_send_irq(struct ht162x *lcd, const struct ht162x_mode *want)
{
	bool asked = lcd->feed && jiffies - lcd->fed <= HT162X_FEED_LIFE;
	bool feed = want->source == HT162X_WATCHDOG && (asked || READ_ONCE(lcd->feeder_waits));
	struct ht162x_copy *chip = &lcd->chip;
	u16 irq = want->source << 8 | want->rate;
	int ret = 0;

	if (feed && chip->rearm)
		chip->irq = MONOLCD_UNKNOWN;

	if (chip->irq != irq) {
		WRITE_ONCE(lcd->timer.last_tick, jiffies);
		chip->rearm = false;
		ret = ht162x_set(lcd, &chip->irq, irq,
				 ht162x_encode_irq_start(want->source, want->rate));
	} else if (feed) {
		ret = ht162x_send(lcd, ht162x_encode_feed());
	} else if (chip->irq_in_doubt) {
		ret = ht162x_send(lcd, ht162x_encode_irq_repeat(lcd->part->family,
								want->source, want->rate));
	}
	if (ret)
		return ret;

	chip->irq_in_doubt = false;
	lcd->feed = false;

	return 0;
}

static int ht162x_send_run(struct ht162x *lcd, const struct monolcd_run *run)
{
	struct ht162x_frame frame = ht162x_encode_write(run->start, lcd->ram + run->start,
							run->len);
	unsigned int i, reads = lcd->chip.verify ? run->len : 0;
	const u16 *have = lcd->chip.ram + run->start;
	u8 found[HT162X_MAX_ADDRESSES];
	int ret;

	ret = ht162x_set_oscillator(lcd, true) ?: ht162x_transfer(&lcd->bus, &frame, found, reads);
	if (ret)
		return ret;

	for (i = 0; i < reads; i++)
		lcd->ram_errors += have[i] != MONOLCD_UNKNOWN && have[i] != found[i];
	monolcd_run_sent(run, lcd->ram, lcd->chip.ram);

	return 0;
}

static bool ht162x_next_run(struct ht162x *lcd, struct monolcd_run *run)
{
	unsigned int size = ht162x_addresses(lcd);

	if (lcd->chip.verify)
		*run = (struct monolcd_run){ run->start + run->len, size - run->start - run->len };
	else if (!monolcd_next_run(run, lcd->ram, lcd->chip.ram, size, HT162X_MAX_GAP))
		return false;

	/* On an expander, one long frame could outlast the watchdog. */
	if (lcd->crowded || (lcd->bus.sleeps && lcd->source == HT162X_WATCHDOG))
		run->len = min_t(unsigned int, run->len, HT162X_SHORT_FRAME);

	return run->len;
}

/* No data sheet promises that RAM works, or lasts, with the oscillator off. */
static int ht162x_send_ram(struct ht162x *lcd, const struct ht162x_mode *want)
{
	struct ht162x_copy *chip = &lcd->chip;
	struct monolcd_run run = {};
	int ret = 0;

	if (want->display && chip->slept) {
		monolcd_forget(chip->ram, HT162X_MAX_ADDRESSES);
		chip->slept = false;
	}

	while (!ret && ht162x_next_run(lcd, &run))
		ret = ht162x_send_run(lcd, &run) ?: ht162x_send_irq(lcd, want);
	chip->verify = false;

	return ret;
}

static int ht162x_read_ram(struct ht162x *lcd)
{
	struct ht162x_frame frame = ht162x_encode_read(0);

	return ht162x_set_oscillator(lcd, true) ?:
	       ht162x_transfer(&lcd->bus, &frame, lcd->readback, ht162x_addresses(lcd));
}

/* The oscillator starts first and stops last; the display goes on after its RAM. */
static int ht162x_send_all(struct ht162x *lcd, const struct ht162x_mode *want)
{
	bool clocked = want->display || want->tone_hz || want->source != HT162X_NOTHING;
	int ret;

	ret = ht162x_configure(lcd);
	if (!ret && clocked)
		ret = ht162x_set_oscillator(lcd, true);
	if (!ret)
		ret = ht162x_send_irq(lcd, want);
	if (!ret)
		ret = ht162x_set(lcd, &lcd->chip.tone_hz, want->tone_hz,
				 ht162x_encode_tone(lcd->part->family, want->tone_hz));
	if (!ret && !want->display)
		ret = ht162x_set_display(lcd, false);
	if (!ret)
		ret = ht162x_send_ram(lcd, want);
	if (!ret && want->display)
		ret = ht162x_set_display(lcd, true);
	if (!ret && lcd->readback)
		ret = ht162x_read_ram(lcd);
	if (!ret && !clocked)
		ret = ht162x_set_oscillator(lcd, false);

	return ret;
}

/* An HT1621's timer can be revived only by a restart, which delays a tick. */
static bool ht162x_restarts_timer(struct ht162x *lcd, enum monolcd_doubt doubt)
{
	unsigned long patience = (HT162X_MISSED_TICKS * HZ >> lcd->rate) + 1;

	if (lcd->source != HT162X_TIMER || !lcd->part->family->enable_needs_clear)
		return false;

	return doubt != MONOLCD_ROUTINE || jiffies - READ_ONCE(lcd->timer.last_tick) > patience;
}

static void ht162x_forget(struct monolcd_sync *sync, enum monolcd_doubt doubt)
{
	struct ht162x *lcd = sync_to_ht162x(sync);
	struct ht162x_copy *chip = &lcd->chip;
	bool power_up = doubt == MONOLCD_POWER_UP;

	chip->cold |= power_up;
	chip->configured = false;
	chip->display = MONOLCD_UNKNOWN;
	chip->tone_hz = MONOLCD_UNKNOWN;

	chip->irq_in_doubt = true;
	chip->rearm = true;
	if (power_up || ht162x_restarts_timer(lcd, doubt))
		chip->irq = MONOLCD_UNKNOWN;

	chip->verify = lcd->bus.rd && !power_up;
	if (!chip->verify)
		monolcd_forget(chip->ram, HT162X_MAX_ADDRESSES);
}

static int ht162x_update(struct monolcd_sync *sync)
{
	struct ht162x *lcd = sync_to_ht162x(sync);
	struct ht162x_mode want = ht162x_wanted_mode(lcd);
	int ret;

	if (!lcd->part->has_outputs && !lcd->told_no_outputs &&
	    (want.tone_hz || want.source != HT162X_NOTHING)) {
		dev_warn(sync->dev, "this package has no pin for the tone or the timer\n");
		lcd->told_no_outputs = true;
	}

	ret = ht162x_send_all(lcd, &want);
	lcd->crowded = ret == -ETIMEDOUT;
	if (ret) {
		/* A frame that lost a bit may have been any other frame. */
		ht162x_forget(sync, sync->failures ? MONOLCD_REFRESH : MONOLCD_ROUTINE);
		monolcd_forget(lcd->chip.ram, HT162X_MAX_ADDRESSES);
		lcd->chip.verify = false;
	}

	return ret;
}

static void ht162x_power_down(struct monolcd_sync *sync)
{
	ht162x_bus_release(&sync_to_ht162x(sync)->bus);
}

const struct monolcd_sync_ops ht162x_sync_ops = {
	.update = ht162x_update,
	.forget = ht162x_forget,
	.power_down = ht162x_power_down,
	.power_up_ms = 2,
};
