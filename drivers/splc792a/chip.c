// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sending what differs between the wanted state and the copy of the chip, which
 * is never read.
 *
 * A byte that was not acknowledged may still have been taken. So what a message
 * sets is unknown until it has succeeded, and every message can be repeated.
 * A retry goes on from there, which lets updates finish on a bus that often fails.
 */

#include <linux/bitops.h>
#include <linux/delay.h>

#include "../common/runs.h"
#include "splc792a.h"

/* The data sheet's 1.17 ms, with a margin */
#define SPLC792A_HOME_US	2000
/* The bytes that fit in 50 ms at 40 kHz, after a clear's hold and two rows of text */
#define SPLC792A_GLYPH_BUDGET	80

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

int splc792a_set_show(struct splc792a *lcd, u8 show)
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

static int splc792a_send_lines(struct splc792a *lcd, u8 lines[][SPLC792A_LINE_LEN])
{
	unsigned int y;
	int ret = 0;

	for (y = 0; !ret && y < splc792a_lines(lcd->image.layout); y++)
		ret = splc792a_send_ram(lcd, SPLC792A_DDRAM, splc792a_ddram_address(0, y),
					lines[y], lcd->chip.ddram[y], SPLC792A_LINE_LEN);

	return ret;
}

static int splc792a_send_backlight(struct splc792a *lcd)
{
	bool on = lcd->image.backlight;
	int ret = on == lcd->backlight_on ? 0 : monolcd_gpiod_set(lcd->backlight, on);

	if (!ret)
		lcd->backlight_on = on;

	return ret;
}

static int splc792a_send_function(struct splc792a *lcd)
{
	return splc792a_set_table(lcd, 0);
}

static int splc792a_send_hide(struct splc792a *lcd)
{
	if (lcd->stage == SPLC792A_COLD)
		return splc792a_set_show(lcd, 0);
	if (lcd->chip.show == MONOLCD_UNKNOWN)
		return 0;

	return splc792a_set_show(lcd, lcd->chip.show & lcd->image.show);
}

static int splc792a_send_home(struct splc792a *lcd)
{
	int ret;

	if (!lcd->chip.shift)
		return 0;

	lcd->chip.address = MONOLCD_UNKNOWN;
	ret = splc792a_set(lcd, &lcd->chip.shift, 0, splc792a_encode_home());
	fsleep(SPLC792A_HOME_US);

	return ret;
}

static int splc792a_send_icons(struct splc792a *lcd)
{
	return splc792a_send_ram(lcd, SPLC792A_ICON_RAM, 0, lcd->icons, lcd->chip.icons,
				 SPLC792A_ICONS);
}

static int splc792a_send_drive(struct splc792a *lcd)
{
	const struct splc792a_drive *want = &lcd->drive;
	struct splc792a_copy *chip = &lcd->chip;
	u16 follower = want->bias << 8 | want->ratio;
	int ret;

	if (chip->follower == follower && chip->contrast == want->contrast)
		return 0;

	ret = splc792a_set_table(lcd, 1);
	if (ret)
		return ret;

	if (chip->follower == follower) {
		ret = splc792a_send(lcd, splc792a_encode_contrast(want, chip->previous_contrast));
	} else {
		ret = splc792a_set(lcd, &chip->follower, follower,
				   splc792a_encode_drive(want, chip->previous_contrast));
		chip->settled = ktime_add_ms(ktime_get(), SPLC792A_FOLLOWER_MS);
	}

	chip->contrast = ret ? MONOLCD_UNKNOWN : want->contrast;
	if (chip->previous_contrast != want->contrast)
		chip->previous_contrast = chip->contrast;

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

static bool splc792a_is_among(u16 code, u8 slots)
{
	return code < SPLC792A_SLOTS && slots & BIT(code);
}

/*
 * Cells leave a slot before it is redrawn, so that they never show its next
 * glyph. When nearly everything changes, there is no time for that.
 */
static int splc792a_send_leavers(struct splc792a *lcd)
{
	u8 changing = splc792a_changing_slots(lcd);
	unsigned int x, y, bytes = hweight8(changing) * SPLC792A_GLYPH_ROWS;
	u8 lines[SPLC792A_LINES][SPLC792A_LINE_LEN];

	if (!changing)
		return 0;

	for (y = 0; y < splc792a_lines(lcd->image.layout); y++) {
		const u16 *have = lcd->chip.ddram[y];
		const u8 *want = lcd->image.ddram[y];
		struct monolcd_run run = {};

		for (x = 0; x < SPLC792A_LINE_LEN; x++) {
			bool leaves = splc792a_is_among(have[x], changing) &&
				      !splc792a_is_among(want[x], changing);

			lines[y][x] = leaves || have[x] == MONOLCD_UNKNOWN ? want[x] : have[x];
		}
		while (monolcd_next_run(&run, lines[y], have, x, SPLC792A_STREAM_OVERHEAD))
			bytes += SPLC792A_STREAM_OVERHEAD + run.len;
	}

	return bytes > SPLC792A_GLYPH_BUDGET ? 0 : splc792a_send_lines(lcd, lines);
}

static int splc792a_send_glyphs(struct splc792a *lcd)
{
	return splc792a_send_ram(lcd, SPLC792A_CGRAM, 0, (const u8 *)lcd->image.cgram,
				 lcd->chip.cgram, SPLC792A_CGRAM_LEN);
}

static int splc792a_send_text(struct splc792a *lcd)
{
	return splc792a_send_lines(lcd, lcd->image.ddram);
}

static int splc792a_send_cursor(struct splc792a *lcd)
{
	u8 address = lcd->image.cursor;

	if (!(lcd->image.show & (SPLC792A_SHOW_CURSOR | SPLC792A_SHOW_BLINK)))
		return 0;

	return splc792a_set(lcd, &lcd->chip.address, address,
			    splc792a_encode_write(SPLC792A_DDRAM, address, NULL, 0));
}

static int splc792a_send_show(struct splc792a *lcd)
{
	return lcd->stage == SPLC792A_COLD ? 0 : splc792a_set_show(lcd, lcd->image.show);
}

/* Each sends nothing if the chip has its part already. */
static int (*const splc792a_steps[])(struct splc792a *lcd) = {
	splc792a_send_backlight,
	splc792a_send_function,
	splc792a_send_hide,	/* what is to go dark does so before anything else changes */
	splc792a_send_home,
	splc792a_send_icons,	/* before the drive, which turns them on */
	splc792a_send_drive,
	splc792a_send_function,	/* those two use the other instruction table */
	splc792a_send_leavers,
	splc792a_send_glyphs,
	splc792a_send_text,
	splc792a_send_cursor,
	splc792a_send_show,
};

int splc792a_send_changes(struct splc792a *lcd)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(splc792a_steps); i++) {
		ret = splc792a_steps[i](lcd);
		if (ret) {
			dev_dbg(&lcd->client->dev, "%ps failed: %d\n", splc792a_steps[i], ret);
			return ret;
		}
	}

	return 0;
}
