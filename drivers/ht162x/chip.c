// SPDX-License-Identifier: GPL-2.0-only
/* Bringing an HT162x to the wanted state. */

#include <linux/jiffies.h>

#include "../common/runs.h"
#include "ht162x.h"

/* A timer that has missed this many ticks has stopped, however slow its clock. */
#define HT162X_MISSED_TICKS	3
/* The nibbles in a frame, where a whole RAM's worth would take too long */
#define HT162X_SHORT_FRAME	8

/* The limits of ht162x_start_over() */
#define HT162X_PASSES		3
#define HT162X_MAX_STRETCHES	32
#define HT162X_NEXT_PASS_MS	1000

/* What one update aims at, beside the RAM */
struct ht162x_goal {
	bool display;
	unsigned int tone_hz;
	struct ht162x_count count;
	bool short_frames;
};

static struct ht162x_count ht162x_wanted_count(struct ht162x *lcd)
{
	if (monolcd_sync_stopping(&lcd->sync))
		return (struct ht162x_count){};

	return ht162x_counter_wanted(&lcd->counter);
}

static struct ht162x_goal ht162x_goal(struct ht162x *lcd)
{
	struct ht162x_goal goal = { .count = ht162x_wanted_count(lcd) };

	if (monolcd_sync_stopping(&lcd->sync))
		return goal;

	goal.display = lcd->on;
	goal.tone_hz = READ_ONCE(lcd->buzzer.beep_hz);
	if (!goal.tone_hz && lcd->buzzer.on)
		goal.tone_hz = lcd->buzzer.hz;
	/* On an expander, one long frame could outlast the watchdog. */
	goal.short_frames = lcd->bus.sleeps && goal.count.source == HT162X_WATCHDOG;

	return goal;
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
	return ht162x_set(lcd, &lcd->chip.oscillator, on, ht162x_encode_oscillator(on));
}

static int ht162x_set_display(struct ht162x *lcd, bool on)
{
	return ht162x_set(lcd, &lcd->chip.display, on, ht162x_encode_display(on));
}

static int ht162x_send_setup(struct ht162x *lcd)
{
	struct ht162x_copy *chip = &lcd->chip;
	bool blank = chip->setup == HT162X_SETUP_COLD;
	int ret;

	if (chip->setup == HT162X_SETUP_DONE)
		return 0;

	ret = ht162x_send(lcd, ht162x_encode_setup(lcd->part->family, &lcd->setup, blank));
	if (ret)
		return ret;

	chip->setup = HT162X_SETUP_DONE;
	chip->oscillator = true;

	return 0;
}

/* A feed that the bus has held up for longer than it is good for might undo an expiry. */
static bool ht162x_clear_is_due(const struct ht162x_copy *chip, const struct ht162x_count *want)
{
	unsigned long life = msecs_to_jiffies(HT162X_HEARTBEAT_MS >> want->rate);

	if (want->source == HT162X_NOTHING || want->serial == chip->serial)
		return false;

	return want->source == HT162X_TIMER || jiffies - want->asked <= life;
}

/* This looks at the wanted state afresh, so that a slow update can feed between its frames. */
static int ht162x_send_count(struct ht162x *lcd)
{
	struct ht162x_count want = ht162x_wanted_count(lcd);
	struct ht162x_copy *chip = &lcd->chip;
	bool clear = ht162x_clear_is_due(chip, &want);
	u16 mode = want.source << 8 | want.rate;
	int ret = 0;

	/* Only a watchdog that is surely running can do with less than a start. */
	if (clear && (want.source == HT162X_TIMER || chip->count != HT162X_COUNT_SURE))
		chip->count_mode = MONOLCD_UNKNOWN;

	if (chip->count_mode != mode) {
		WRITE_ONCE(lcd->irq.last_tick, jiffies);
		chip->count = HT162X_COUNT_SURE;
		ret = ht162x_set(lcd, &chip->count_mode, mode,
				 ht162x_encode_irq_start(want.source, want.rate));
	} else if (clear) {
		ret = ht162x_send(lcd, ht162x_encode_feed());
	} else if (chip->count == HT162X_COUNT_DOUBTED) {
		ret = ht162x_send(lcd, ht162x_encode_irq_repeat(lcd->part->family,
								want.source, want.rate));
		if (!ret)
			chip->count = HT162X_COUNT_REPEATED;
	}
	if (!ret)
		chip->serial = want.serial;

	return ret;
}

/* Each nibble that was read is forgotten, so that it counts only once. */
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
	struct ht162x_frame frame = ht162x_encode_read(0);
	int ret;

	ret = ht162x_set_oscillator(lcd, true);
	if (ret)
		return ret;

	return ht162x_transfer(&lcd->bus, &frame, ram, ht162x_addresses(lcd));
}

static int ht162x_send_run(struct ht162x *lcd, const struct monolcd_run *run)
{
	struct ht162x_frame frame = ht162x_encode_write(run->start, lcd->ram + run->start,
							run->len);
	bool check = lcd->chip.check_ram;
	u8 found[HT162X_MAX_ADDRESSES];
	int ret;

	ret = ht162x_set_oscillator(lcd, true);
	if (ret)
		return ret;

	ret = ht162x_transfer(&lcd->bus, &frame, found, check ? run->len : 0);
	if (check && (!ret || ret == HT162X_STRETCHED))
		ht162x_count_errors(lcd, run, found);
	if (ret)
		return ret;

	monolcd_run_sent(run, lcd->ram, lcd->chip.ram);

	return 0;
}

static bool ht162x_next_run(struct ht162x *lcd, const struct ht162x_goal *goal,
			    struct monolcd_run *run)
{
	unsigned int size = ht162x_addresses(lcd);

	if (lcd->chip.check_ram)
		*run = (struct monolcd_run){ run->start + run->len, size - run->start - run->len };
	else if (!monolcd_next_run(run, lcd->ram, lcd->chip.ram, size, HT162X_MAX_GAP))
		return false;

	if (goal->short_frames)
		run->len = min_t(unsigned int, run->len, HT162X_SHORT_FRAME);

	return run->len;
}

static void ht162x_forget_ram(struct ht162x_copy *chip)
{
	monolcd_forget(chip->ram, HT162X_MAX_ADDRESSES);
	chip->check_ram = false;
}

static int ht162x_send_ram(struct ht162x *lcd, const struct ht162x_goal *goal)
{
	struct monolcd_run run = {};
	int ret;

	while (ht162x_next_run(lcd, goal, &run)) {
		ret = ht162x_send_run(lcd, &run);
		if (ret)
			return ret;

		ret = ht162x_send_count(lcd);
		if (ret)
			return ret;
	}
	lcd->chip.check_ram = false;

	return 0;
}

/* The display goes off before its RAM changes, and on after. */
static int ht162x_send_picture(struct ht162x *lcd, const struct ht162x_goal *goal)
{
	struct ht162x_copy *chip = &lcd->chip;
	int ret;

	if (!goal->display) {
		ret = ht162x_set_display(lcd, false);
		if (ret)
			return ret;
	} else if (!chip->display) {
		/* No data sheet promises that RAM lasts while the oscillator is off. */
		ht162x_forget_ram(chip);
		chip->display = MONOLCD_UNKNOWN;
	}

	ret = ht162x_send_ram(lcd, goal);
	if (ret)
		return ret;

	return ht162x_set_display(lcd, goal->display);
}

/* The oscillator starts first and stops last. After an error, another call goes on from there. */
static int ht162x_send_all(struct ht162x *lcd, const struct ht162x_goal *goal)
{
	bool clocked = goal->display || goal->tone_hz || goal->count.source != HT162X_NOTHING;
	int ret;

	ret = ht162x_send_setup(lcd);
	if (ret)
		return ret;

	if (clocked) {
		ret = ht162x_set_oscillator(lcd, true);
		if (ret)
			return ret;
	}

	ret = ht162x_send_count(lcd);
	if (ret)
		return ret;

	ret = ht162x_set(lcd, &lcd->chip.tone_hz, goal->tone_hz,
			 ht162x_encode_tone(lcd->part->family, goal->tone_hz));
	if (ret)
		return ret;

	ret = ht162x_send_picture(lcd, goal);
	if (ret)
		return ret;

	if (lcd->readback) {
		ret = ht162x_read_ram(lcd, lcd->readback);
		if (ret)
			return ret;
	}

	return ht162x_set_oscillator(lcd, clocked);
}

/* An HT1621's timer can be revived only by a restart, which delays a tick. */
static bool ht162x_restarts_timer(struct ht162x *lcd, enum monolcd_doubt doubt)
{
	struct ht162x_count want = ht162x_wanted_count(lcd);
	unsigned long patience = (HT162X_MISSED_TICKS * HZ >> want.rate) + 1;

	if (want.source != HT162X_TIMER || !lcd->part->family->enable_needs_clear)
		return false;

	return doubt != MONOLCD_ROUTINE || jiffies - READ_ONCE(lcd->irq.last_tick) > patience;
}

static void ht162x_forget_settings(struct ht162x *lcd, enum monolcd_doubt doubt)
{
	struct ht162x_copy *chip = &lcd->chip;

	if (doubt == MONOLCD_POWER_UP)
		chip->setup = HT162X_SETUP_COLD;
	else if (chip->setup == HT162X_SETUP_DONE)
		chip->setup = HT162X_SETUP_DOUBTED;

	chip->display = MONOLCD_UNKNOWN;
	chip->tone_hz = MONOLCD_UNKNOWN;

	chip->count = HT162X_COUNT_DOUBTED;
	if (doubt == MONOLCD_POWER_UP || ht162x_restarts_timer(lcd, doubt))
		chip->count_mode = MONOLCD_UNKNOWN;
}

static void ht162x_forget(struct monolcd_sync *sync, enum monolcd_doubt doubt)
{
	struct ht162x *lcd = sync_to_ht162x(sync);

	ht162x_forget_settings(lcd, doubt);
	if (lcd->bus.rd && doubt != MONOLCD_POWER_UP)
		lcd->chip.check_ram = true;
	else
		ht162x_forget_ram(&lcd->chip);
}

static void ht162x_forget_all(struct ht162x *lcd, enum monolcd_doubt doubt)
{
	ht162x_forget_settings(lcd, doubt);
	ht162x_forget_ram(&lcd->chip);
}

/* Send all that differs, stretched or not. Return: how many frames were, or an error. */
static int ht162x_persist(struct ht162x *lcd, const struct ht162x_goal *goal)
{
	int stretches, ret;

	for (stretches = 0; stretches < HT162X_MAX_STRETCHES; stretches++) {
		ret = ht162x_send_all(lcd, goal);
		if (ret != HT162X_STRETCHED)
			return ret ?: stretches;
	}

	return -ETIMEDOUT;
}

/*
 * A stretched frame may have been any other, so send everything again, in
 * frames that are short enough to fit between interruptions. A pass carries on
 * through further stretches, so that even a machine that never has time for a
 * whole one gets its picture; but only an unbroken pass is believed.
 */
static int ht162x_start_over(struct ht162x *lcd, struct ht162x_goal *goal)
{
	struct monolcd_run all = { 0, ht162x_addresses(lcd) };
	u8 found[HT162X_MAX_ADDRESSES];
	unsigned int pass;
	int ret;

	/* A read-modify-write keeps WR waiting at every nibble, and a plain read does not. */
	if (lcd->chip.check_ram && !ht162x_read_ram(lcd, found))
		ht162x_count_errors(lcd, &all, found);

	goal->short_frames = true;
	for (pass = 0; pass < HT162X_PASSES; pass++) {
		ht162x_forget_all(lcd, MONOLCD_ROUTINE);
		ret = ht162x_persist(lcd, goal);
		if (ret <= 0)
			return ret;
	}

	ht162x_forget_all(lcd, MONOLCD_ROUTINE);
	monolcd_sync_queue(&lcd->sync.update_work, HT162X_NEXT_PASS_MS);

	return 0;
}

static int ht162x_update(struct monolcd_sync *sync)
{
	struct ht162x *lcd = sync_to_ht162x(sync);
	struct ht162x_goal goal = ht162x_goal(lcd);
	int ret;

	if (!lcd->part->has_outputs && !lcd->told_no_outputs &&
	    (goal.tone_hz || goal.count.source != HT162X_NOTHING)) {
		dev_warn(sync->dev, "this package has no pin for the tone or the timer\n");
		lcd->told_no_outputs = true;
	}

	ret = ht162x_send_all(lcd, &goal);
	if (ret == HT162X_STRETCHED)
		ret = ht162x_start_over(lcd, &goal);
	/* A frame that lost a bit may have been any other, too. */
	if (ret)
		ht162x_forget_all(lcd, sync->failures ? MONOLCD_REFRESH : MONOLCD_ROUTINE);
	ht162x_counter_answer(&lcd->counter, goal.count.serial, ret);

	return ret;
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
