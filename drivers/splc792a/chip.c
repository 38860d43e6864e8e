// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bringing the chip to the wanted state over I2C. It is never read.
 *
 * A byte that was not acknowledged may still have been taken. So what a message
 * sets is unknown until it has succeeded, and every message can be repeated.
 * A retry goes on from there, which lets updates finish on a bus that often fails.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>

#include "../common/reset.h"
#include "../common/runs.h"
#include "splc792a.h"
#include "text.h"

/* The data sheet's 1.17 ms, with a margin */
#define SPLC792A_HOME_US	2000

/* One message a transfer: only a STOP is known to end a stream. */
static int splc792a_transfer(struct splc792a *lcd, u8 *buf, size_t len)
{
	struct i2c_msg msg = {
		.addr = lcd->client->addr, .flags = lcd->i2c_flags, .len = len, .buf = buf,
	};
	int ret = i2c_transfer(lcd->client->adapter, &msg, 1);

	if (ret != 1)
		return ret < 0 ? ret : -EIO;
	lcd->answered = true;

	return 0;
}

/* Does the chip answer? This changes nothing in it. */
int splc792a_ping(struct splc792a *lcd)
{
	u8 buf[1];

	return splc792a_transfer(lcd, buf, splc792a_frame_empty(buf));
}

static int splc792a_send(struct splc792a *lcd, struct splc792a_burst burst)
{
	u8 buf[SPLC792A_MAX_MESSAGE];
	size_t len;
	int ret = 0;

	while (!ret && (len = splc792a_frame(&burst, lcd->stream, buf, lcd->max_message)))
		ret = splc792a_transfer(lcd, buf, len);

	return ret;
}

/* Send @burst unless the register behind @have holds @want already. */
static int splc792a_set(struct splc792a *lcd, u16 *have, u16 want, struct splc792a_burst burst)
{
	int ret;

	if (*have == want)
		return 0;

	ret = splc792a_send(lcd, burst);
	*have = ret ? MONOLCD_UNKNOWN : want;

	return ret;
}

static int splc792a_set_table(struct splc792a *lcd, unsigned int table)
{
	struct splc792a_burst burst = splc792a_encode_function(lcd->image.layout, table);

	return splc792a_set(lcd, &lcd->chip.function, burst.instructions[0], burst);
}

static int splc792a_set_show(struct splc792a *lcd, u8 show)
{
	return splc792a_set(lcd, &lcd->chip.show, show, splc792a_encode_show(show));
}

static int splc792a_send_ram(struct splc792a *lcd, enum splc792a_ram ram, u8 base,
			     const u8 *want, u16 *have, unsigned int size)
{
	struct monolcd_run run = {};
	int ret;

	while (monolcd_next_run(&run, want, have, size, splc792a_max_gap(lcd->stream))) {
		ret = splc792a_set_table(lcd, ram == SPLC792A_ICON_RAM);
		if (ret)
			return ret;

		lcd->chip.address = MONOLCD_UNKNOWN;
		monolcd_forget(have + run.start, run.len);
		ret = splc792a_send(lcd, splc792a_encode_write(ram, base + run.start,
							       want + run.start, run.len));
		if (ret)
			return ret;

		monolcd_run_sent(&run, want, have);
		if (ram == SPLC792A_DDRAM)
			lcd->chip.address = base + run.start + run.len;
	}

	return 0;
}

static void splc792a_forget_text(struct splc792a_copy *chip)
{
	unsigned int y;

	for (y = 0; y < SPLC792A_LINES; y++)
		monolcd_forget(chip->ddram[y], SPLC792A_LINE_LEN);
	chip->address = MONOLCD_UNKNOWN;
}

void splc792a_forget(struct monolcd_sync *sync, enum monolcd_doubt doubt)
{
	struct splc792a *lcd = sync_to_splc792a(sync);
	struct splc792a_copy *chip = &lcd->chip;

	if (doubt == MONOLCD_POWER_UP) {
		chip->needs_reset = true;
		chip->cold = true;
		chip->show = MONOLCD_UNKNOWN;
		/* After a reset the follower is off, so no contrast can be too high. */
		chip->previous_contrast = lcd->reset ? 0 : MONOLCD_UNKNOWN;
	}
	chip->homed = false;
	chip->driven = false;
	chip->show_in_doubt = true;
	chip->function = MONOLCD_UNKNOWN;
	chip->contrast = MONOLCD_UNKNOWN;
	splc792a_forget_text(chip);
	monolcd_forget(chip->cgram, SPLC792A_CGRAM_LEN);
	monolcd_forget(chip->icons, SPLC792A_ICONS);
}

/* Turn the latest text into lcd->image. */
static void splc792a_fetch(struct splc792a *lcd)
{
	struct splc792a_copy *chip = &lcd->chip;
	struct splc792a_screen screen;

	if (splc792a_text_get(&screen, lcd->sync.stopping)) {
		splc792a_forget(&lcd->sync, MONOLCD_REFRESH);
		chip->show = MONOLCD_UNKNOWN;
	}
	screen.display &= !lcd->dark;
	screen.backlight &= !lcd->dark;
	splc792a_render(&lcd->image, &lcd->slots, &screen, lcd->variant);

	/* No data sheet says where the cells go when the number of lines changes. */
	if (chip->layout != lcd->image.layout)
		splc792a_forget_text(chip);
	chip->layout = lcd->image.layout;
}

static int splc792a_reset(struct splc792a *lcd)
{
	int ret;

	if (!lcd->chip.needs_reset)
		return 0;

	ret = monolcd_reset(lcd->reset, SPLC792A_RESET_MS * USEC_PER_MSEC);
	lcd->chip.needs_reset = ret;

	return ret;
}

/* What is to go dark does so before anything else changes. */
static int splc792a_hide(struct splc792a *lcd)
{
	if (lcd->chip.cold)
		return splc792a_set_show(lcd, 0);
	if (lcd->chip.show == MONOLCD_UNKNOWN)
		return 0;

	return splc792a_set_show(lcd, lcd->chip.show & lcd->image.show);
}

static int splc792a_home(struct splc792a *lcd)
{
	int ret;

	if (lcd->chip.homed)
		return 0;

	lcd->chip.address = MONOLCD_UNKNOWN;
	ret = splc792a_send(lcd, splc792a_encode_home());
	fsleep(SPLC792A_HOME_US);
	lcd->chip.homed = !ret;

	return ret;
}

static int splc792a_send_drive(struct splc792a *lcd)
{
	const struct splc792a_drive *want = &lcd->drive;
	struct splc792a_copy *chip = &lcd->chip;
	int ret;

	if (chip->contrast == want->contrast)
		return 0;

	ret = splc792a_set_table(lcd, 1) ?:
	      splc792a_set(lcd, &chip->contrast, want->contrast,
			   chip->driven ? splc792a_encode_contrast(want, chip->previous_contrast) :
					  splc792a_encode_drive(want, chip->previous_contrast));
	if (ret) {
		if (chip->previous_contrast != want->contrast)
			chip->previous_contrast = MONOLCD_UNKNOWN;
		return ret;
	}

	if (!chip->driven)
		chip->settled = ktime_add_ms(ktime_get(), SPLC792A_FOLLOWER_MS);
	chip->driven = true;
	chip->previous_contrast = want->contrast;

	return 0;
}

/* Send the text, but for the cells that are to show one of @waiting_slots. */
static int splc792a_send_text(struct splc792a *lcd, u8 waiting_slots)
{
	u8 line[SPLC792A_LINE_LEN];
	unsigned int x, y;
	int ret = 0;

	for (y = 0; !ret && y < splc792a_lines(lcd->image.layout); y++) {
		u16 *have = lcd->chip.ddram[y];

		for (x = 0; x < SPLC792A_LINE_LEN; x++) {
			line[x] = lcd->image.ddram[y][x];
			if (line[x] < SPLC792A_SLOTS && waiting_slots & BIT(line[x]) &&
			    have[x] != MONOLCD_UNKNOWN)
				line[x] = have[x];
		}
		ret = splc792a_send_ram(lcd, SPLC792A_DDRAM, splc792a_ddram_address(0, y),
					line, have, SPLC792A_LINE_LEN);
	}

	return ret;
}

/* Return: a bit for each slot that is to be redrawn. */
static u8 splc792a_changing_slots(const struct splc792a *lcd)
{
	const u8 *cgram = (const u8 *)lcd->image.cgram;
	u8 changing = 0;
	unsigned int i;

	for (i = 0; i < SPLC792A_CGRAM_LEN; i++) {
		if (cgram[i] != lcd->chip.cgram[i])
			changing |= BIT(i / SPLC792A_GLYPH_ROWS);
	}

	return changing;
}

/* Take in the latest text and send what needs no new glyph. */
static int splc792a_catch_up(struct splc792a *lcd)
{
	splc792a_fetch(lcd);

	return splc792a_set_table(lcd, 0) ?: splc792a_hide(lcd) ?:
	       splc792a_send_text(lcd, splc792a_changing_slots(lcd));
}

/* Cells leave a slot before it is redrawn, and enter it afterwards. */
static int splc792a_send_screen(struct splc792a *lcd, bool refreshing)
{
	int ret;

	/*
	 * A refresh takes up to 34 ms, which newer text cannot wait for. The first
	 * pass resends all of DDRAM; the second, what was written meanwhile.
	 */
	if (refreshing)
		ret = splc792a_catch_up(lcd) ?: splc792a_catch_up(lcd);
	else
		ret = splc792a_set_table(lcd, 0) ?:
		      splc792a_send_text(lcd, splc792a_changing_slots(lcd));

	if (ret || !splc792a_changing_slots(lcd))
		return ret;

	return splc792a_send_ram(lcd, SPLC792A_CGRAM, 0, (const u8 *)lcd->image.cgram,
				 lcd->chip.cgram, SPLC792A_CGRAM_LEN) ?:
	       splc792a_send_text(lcd, 0);
}

static int splc792a_place_cursor(struct splc792a *lcd)
{
	u8 address = lcd->image.cursor;

	if (!(lcd->image.show & (SPLC792A_SHOW_CURSOR | SPLC792A_SHOW_BLINK)))
		return 0;

	return splc792a_set(lcd, &lcd->chip.address, address,
			    splc792a_encode_write(SPLC792A_DDRAM, address, NULL, 0));
}

/*
 * The display may go on only when the follower has settled. After a refresh it
 * is most likely on already, so only this one instruction waits, and not a
 * change that the user has asked for.
 */
static int splc792a_show(struct splc792a *lcd)
{
	struct splc792a_copy *chip = &lcd->chip;
	u8 show = lcd->image.show;
	int wait_ms;

	if (!chip->show_in_doubt)
		return splc792a_set_show(lcd, show);

	wait_ms = splc792a_ms_until(chip->settled);
	if (wait_ms && chip->cold)
		msleep(wait_ms);
	else if (wait_ms && chip->show == show)
		return wait_ms;

	chip->cold = false;
	chip->show_in_doubt = false;
	chip->show = MONOLCD_UNKNOWN;

	return splc792a_set_show(lcd, show);
}

static int splc792a_set_backlight(struct splc792a *lcd)
{
	bool on = lcd->image.backlight;
	int ret = on == lcd->backlight_on ? 0 : monolcd_gpiod_set(lcd->backlight, on);

	if (!ret)
		lcd->backlight_on = on;

	return ret;
}

/* Icon RAM goes before the drive, which turns the icons on. */
int splc792a_send_all(struct splc792a *lcd)
{
	bool refreshing;

	splc792a_fetch(lcd);
	refreshing = !lcd->chip.driven;

	return splc792a_set_backlight(lcd) ?:
	       splc792a_reset(lcd) ?:
	       splc792a_set_table(lcd, 0) ?:
	       splc792a_hide(lcd) ?:
	       splc792a_home(lcd) ?:
	       splc792a_send_ram(lcd, SPLC792A_ICON_RAM, 0, lcd->icons, lcd->chip.icons,
				 SPLC792A_ICONS) ?:
	       splc792a_send_drive(lcd) ?:
	       splc792a_send_screen(lcd, refreshing) ?:
	       splc792a_place_cursor(lcd) ?:
	       splc792a_show(lcd);
}
