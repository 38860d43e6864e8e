// SPDX-License-Identifier: GPL-2.0-only
/* An update: how much of the copy of the chip to doubt, and when. */

#include <linux/delay.h>
#include <linux/ktime.h>

#include "../common/reset.h"
#include "../common/runs.h"
#include "splc792a.h"

/*
 * A whole refresh takes 55 ms on an idle Pi 4, whose 100 kHz bus runs at 40. So
 * it goes in pieces, and newer text is sent between them.
 */
#define SPLC792A_PIECE		16
#define SPLC792A_PIECE_MS	6

static_assert(sizeof_field(struct splc792a_copy, ram) % (SPLC792A_PIECE * sizeof(u16)) == 0);

static int splc792a_ms_until(ktime_t time)
{
	return clamp_t(s64, ktime_ms_delta(time, ktime_get()), 0, SPLC792A_FOLLOWER_MS);
}

static void splc792a_forget(struct monolcd_sync *sync, enum monolcd_doubt doubt)
{
	struct splc792a *lcd = sync_to_splc792a(sync);
	struct splc792a_copy *chip = &lcd->chip;

	chip->function = MONOLCD_UNKNOWN;
	chip->shift = MONOLCD_UNKNOWN;

	if (doubt == MONOLCD_POWER_UP) {
		lcd->stage = SPLC792A_POWERED;
		/* After a reset the follower is off, so no contrast can be too high. */
		chip->previous_contrast = lcd->reset ? 0 : MONOLCD_UNKNOWN;
	}

	if (lcd->stage == SPLC792A_POWERED || lcd->stage == SPLC792A_COLD) {
		chip->show = MONOLCD_UNKNOWN;
		chip->follower = MONOLCD_UNKNOWN;
		monolcd_forget(chip->ram, ARRAY_SIZE(chip->ram));
	} else {
		lcd->stage = SPLC792A_SWEEPING;
		lcd->swept = 0;
	}
}

/* Forget the next piece. The drive is last, so a chip that was reset shows no stale RAM. */
static void splc792a_sweep(struct splc792a *lcd)
{
	if (lcd->swept < ARRAY_SIZE(lcd->chip.ram)) {
		monolcd_forget(lcd->chip.ram + lcd->swept, SPLC792A_PIECE);
		lcd->swept += SPLC792A_PIECE;
	} else {
		lcd->chip.follower = MONOLCD_UNKNOWN;
		lcd->stage = SPLC792A_SETTLING;
	}
}

static void splc792a_apply_pattern(struct splc792a_screen *screen, const u8 *codes)
{
	unsigned int x, y;

	screen->shift = 0;
	screen->modes = (struct splc792a_modes){ .display = true };
	screen->backlight = true;
	for (y = 0; y < screen->rows; y++) {
		for (x = 0; x < screen->columns; x++)
			screen->cells[y][x] = SPLC792A_CODE(*codes++);
	}
}

/* Turn the latest text into lcd->image. Return: whether it is new. */
static bool splc792a_fetch(struct splc792a *lcd)
{
	struct splc792a_copy *chip = &lcd->chip;
	struct splc792a_screen screen;
	unsigned int news, y;

	news = splc792a_text_get(&lcd->text, &screen, monolcd_sync_stopping(&lcd->sync));
	if (news & SPLC792A_REINIT) {
		splc792a_forget(&lcd->sync, MONOLCD_REFRESH);
		chip->show = MONOLCD_UNKNOWN;
	}

	if (lcd->pattern)
		splc792a_apply_pattern(&screen, lcd->pattern);
	if (lcd->dark) {
		screen.modes.display = false;
		screen.backlight = false;
	}
	splc792a_render(&lcd->image, &lcd->slots, &screen);

	/* No data sheet says where the cells go when the number of lines changes. */
	if (chip->layout != lcd->image.layout) {
		chip->layout = lcd->image.layout;
		for (y = 0; y < SPLC792A_LINES; y++)
			monolcd_forget(chip->ddram[y], SPLC792A_LINE_LEN);
	}

	return news & SPLC792A_NEW_TEXT;
}

/*
 * The display may go on only when the follower has settled. After a refresh it
 * is most likely on already, so only this one instruction waits, and not a
 * change that the user asks for meanwhile.
 */
static int splc792a_light_up(struct splc792a *lcd)
{
	int wait_ms = splc792a_ms_until(lcd->chip.settled);

	if (wait_ms && lcd->stage == SPLC792A_SETTLING)
		return wait_ms;
	if (wait_ms)
		msleep(wait_ms);

	lcd->stage = SPLC792A_RUNNING;
	lcd->chip.show = MONOLCD_UNKNOWN;

	return splc792a_set_show(lcd, lcd->image.show);
}

/* Go through the stages, as far as is possible now. Return: as update() does. */
static int splc792a_advance(struct splc792a *lcd)
{
	bool new_text;
	int ret;

	if (lcd->stage == SPLC792A_POWERED) {
		ret = monolcd_reset(lcd->reset, SPLC792A_RESET_MS * USEC_PER_MSEC);
		if (ret)
			return ret;
		lcd->stage = SPLC792A_COLD;
	}

	for (;;) {
		new_text = splc792a_fetch(lcd);
		ret = splc792a_send_changes(lcd);
		if (ret || lcd->stage == SPLC792A_RUNNING)
			return ret;
		if (lcd->stage != SPLC792A_SWEEPING)
			return splc792a_light_up(lcd);

		/* Make way for text that is about to come, but go on between two texts. */
		ret = splc792a_text_due_in(&lcd->text);
		if (ret <= SPLC792A_PIECE_MS && !new_text && !monolcd_sync_stopping(&lcd->sync))
			return ret;

		splc792a_sweep(lcd);
	}
}

/*
 * One failure is most likely a lost acknowledge: go on at once, and refresh
 * afterwards, unless this is the refresh. After more in a row, the chip has
 * probably lost power, and it ignores what it is sent for 40 ms after it
 * answers again.
 */
static int splc792a_plan_recovery(struct splc792a *lcd)
{
	int ret;

	if (lcd->misses > 1) {
		ret = splc792a_ping(lcd);
		if (ret)
			return ret;
		lcd->recovery = SPLC792A_RESETTING;
	} else if (lcd->stage == SPLC792A_RUNNING) {
		lcd->recovery = SPLC792A_SUSPECT;
	}
	lcd->recover_at = ktime_add_ms(ktime_get(), SPLC792A_RESET_MS);

	return 0;
}

static int splc792a_update(struct monolcd_sync *sync)
{
	struct splc792a *lcd = sync_to_splc792a(sync);
	int ret, wait_ms = 0;

	if (sync->failures) {
		ret = splc792a_plan_recovery(lcd);
		if (ret)
			return ret;
	}

	if (lcd->recovery != SPLC792A_TRUSTED) {
		wait_ms = splc792a_ms_until(lcd->recover_at);
		if (!wait_ms) {
			splc792a_forget(sync, MONOLCD_REFRESH);
			lcd->recovery = SPLC792A_TRUSTED;
		}
	}
	if (lcd->recovery == SPLC792A_RESETTING)
		return wait_ms;

	return splc792a_advance(lcd) ?: wait_ms;
}

const struct monolcd_sync_ops splc792a_sync_ops = {
	.update = splc792a_update,
	.forget = splc792a_forget,
	.power_up_ms = 10,
};

/* Wait until the chip has the published text. Return: 0 or the bus error. */
int splc792a_flush(struct splc792a *lcd)
{
	int ret;

	mutex_lock(&lcd->sync.lock);
	while ((ret = monolcd_sync_attempt(&lcd->sync)) > 0 &&
	       lcd->recovery == SPLC792A_RESETTING) {
		mutex_unlock(&lcd->sync.lock);
		msleep(ret);
		mutex_lock(&lcd->sync.lock);
	}
	mutex_unlock(&lcd->sync.lock);

	return min(ret, 0);
}
