// SPDX-License-Identifier: GPL-2.0-only
/*
 * Send the chip what differs between the wanted state and our copy of its state. The
 * chip cannot be read.
 *
 * The chip may have received a byte that it did not acknowledge. So whatever a message
 * sets counts as unknown until the message has succeeded, and every message is safe to
 * repeat.
 */

#include <linux/bitops.h>
#include <linux/delay.h>

#include "../common/lines.h"
#include "../common/runs.h"
#include "splc792a.h"

/* The data sheet's 1.17 ms, 40 ms and 200 ms, with a margin */
#define SPLC792A_HOME_US	2000
#define SPLC792A_RESET_MS	42
#define SPLC792A_FOLLOWER_MS	202
/* After this many failures without a complete resend, assume that one will never get through. */
#define SPLC792A_MAX_FAILURES	4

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

static int splc792a_send_lines(struct splc792a *lcd, u8 lines[][SPLC792A_LINE_LEN])
{
	unsigned int y;
	int ret = 0;

	for (y = 0; !ret && y < splc792a_lines(lcd->image.layout); y++)
		ret = splc792a_send_ram(lcd, SPLC792A_DDRAM, splc792a_ddram_address(0, y),
					lines[y], lcd->chip.ddram[y], SPLC792A_LINE_LEN);

	return ret;
}

static int splc792a_send_reset(struct splc792a *lcd)
{
	int ret;

	if (!lcd->chip.needs_reset)
		return 0;

	ret = monolcd_reset(lcd->reset, SPLC792A_RESET_MS * USEC_PER_MSEC);
	if (ret)
		return ret;
	lcd->chip.function = MONOLCD_UNKNOWN;

	/* Without a reset pin, the chip may still be showing something. */
	ret = splc792a_set_table(lcd, 0) ?: splc792a_send(lcd, splc792a_encode_show(0));
	lcd->chip.needs_reset = ret;

	return ret;
}

static int splc792a_send_function(struct splc792a *lcd)
{
	return splc792a_set_table(lcd, 0);
}

static int splc792a_send_hide(struct splc792a *lcd)
{
	if (!(lcd->image.show & SPLC792A_SHOW_TEXT))
		return splc792a_set_show(lcd, lcd->image.show);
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
	u8 icons[SPLC792A_ICONS];

	spin_lock(&lcd->sync.lock);
	memcpy(icons, lcd->icons, sizeof(icons));
	spin_unlock(&lcd->sync.lock);

	return splc792a_send_ram(lcd, SPLC792A_ICON_RAM, 0, icons, lcd->chip.icons, SPLC792A_ICONS);
}

static int splc792a_send_drive(struct splc792a *lcd)
{
	struct splc792a_copy *chip = &lcd->chip;
	struct splc792a_drive want;
	bool same_contrast;
	u16 follower;
	int ret;

	spin_lock(&lcd->sync.lock);
	want = lcd->drive;
	spin_unlock(&lcd->sync.lock);

	follower = want.bias << 8 | want.ratio;
	same_contrast = chip->contrast == want.contrast;
	if (chip->follower == follower && same_contrast)
		return 0;

	ret = splc792a_set_table(lcd, 1);
	if (ret)
		return ret;

	if (chip->follower == follower)
		ret = splc792a_send(lcd, splc792a_encode_contrast(&want, chip->contrast));
	else
		ret = splc792a_send(lcd, splc792a_encode_drive(&want, same_contrast));

	chip->follower = ret ? MONOLCD_UNKNOWN : follower;
	chip->contrast = ret ? MONOLCD_UNKNOWN : want.contrast;

	return ret;
}

/* Return: a bit for each slot that is to be redrawn. */
static u8 splc792a_changing_slots(const struct splc792a *lcd)
{
	const u8 *cgram = (const u8 *)lcd->image.cgram;
	u8 changing = 0;
	unsigned int i;

	for (i = 0; i < lcd->image.slots * SPLC792A_GLYPH_ROWS; i++) {
		if (cgram[i] != lcd->chip.cgram[i])
			changing |= BIT(i / SPLC792A_GLYPH_ROWS);
	}

	return changing;
}

static bool splc792a_is_among(u16 code, u8 slots)
{
	return code < SPLC792A_SLOTS && slots & BIT(code);
}

/* Update the cells that use a slot before redrawing it, so they never show its next glyph. */
static int splc792a_vacate_slots(struct splc792a *lcd)
{
	u8 changing = splc792a_changing_slots(lcd);
	u8 lines[SPLC792A_LINES][SPLC792A_LINE_LEN];
	unsigned int x, y;

	for (y = 0; y < splc792a_lines(lcd->image.layout); y++) {
		for (x = 0; x < SPLC792A_LINE_LEN; x++) {
			u16 have = lcd->chip.ddram[y][x];
			u8 want = lcd->image.ddram[y][x];
			bool leaves = splc792a_is_among(have, changing) &&
				      !splc792a_is_among(want, changing);

			lines[y][x] = leaves || have == MONOLCD_UNKNOWN ? want : have;
		}
	}

	return splc792a_send_lines(lcd, lines);
}

static int splc792a_send_glyphs(struct splc792a *lcd)
{
	return splc792a_send_ram(lcd, SPLC792A_CGRAM, 0, (const u8 *)lcd->image.cgram,
				 lcd->chip.cgram, lcd->image.slots * SPLC792A_GLYPH_ROWS);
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

/* If the display may be off, leave it off until the voltage follower has settled. */
static int splc792a_send_show(struct splc792a *lcd)
{
	return lcd->chip.show == MONOLCD_UNKNOWN ? 0 : splc792a_set_show(lcd, lcd->image.show);
}

/* Each step sends nothing if the chip is already up to date. */
static int (*const splc792a_steps[])(struct splc792a *lcd) = {
	splc792a_send_reset,
	splc792a_send_function,
	splc792a_send_hide,	/* turn things off before anything else changes */
	splc792a_send_home,
	splc792a_vacate_slots,
	splc792a_send_glyphs,
	splc792a_send_text,
	splc792a_send_icons,
	splc792a_send_drive,	/* after all RAM, so a chip that was reset shows nothing stale */
	splc792a_send_function,	/* those two use the other instruction table */
	splc792a_send_cursor,
	splc792a_send_show,
};

static void splc792a_forget_text(struct splc792a_copy *chip)
{
	unsigned int y;

	for (y = 0; y < SPLC792A_LINES; y++)
		monolcd_forget(chip->ddram[y], SPLC792A_LINE_LEN);
}

static void splc792a_forget(struct monolcd_sync *sync, enum monolcd_resend reason)
{
	struct splc792a *lcd = sync_to_splc792a(sync);
	struct splc792a_copy *chip = &lcd->chip;

	if (reason == MONOLCD_POWER_UP) {
		lcd->failed_messages = 0;
		chip->contrast = MONOLCD_UNKNOWN;
		chip->needs_reset = true;
		chip->backlight = MONOLCD_UNKNOWN;
	}
	/* During a refresh the display is probably on, so cursor changes need not wait. */
	if (reason == MONOLCD_POWER_UP || reason == MONOLCD_FAULT)
		chip->show = MONOLCD_UNKNOWN;

	chip->function = MONOLCD_UNKNOWN;
	chip->shift = MONOLCD_UNKNOWN;
	chip->follower = MONOLCD_UNKNOWN;
	monolcd_forget(chip->icons, SPLC792A_ICONS);
	monolcd_forget(chip->cgram, SPLC792A_CGRAM_LEN);
	splc792a_forget_text(chip);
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

/* Render the latest text into lcd->image. Also set the backlight, which is only a GPIO. */
static int splc792a_prepare(struct splc792a *lcd)
{
	struct splc792a_copy *chip = &lcd->chip;
	struct splc792a_screen screen;
	int ret;

	splc792a_text_get(&lcd->text, &screen, lcd->sync.stopping);

	spin_lock(&lcd->sync.lock);
	if (lcd->pattern)
		splc792a_apply_pattern(&screen, lcd->pattern);
	if (lcd->dark || (lcd->off && !lcd->pattern)) {
		screen.modes.display = false;
		screen.backlight = false;
	}
	spin_unlock(&lcd->sync.lock);

	splc792a_render(&lcd->image, &lcd->slots, &screen);

	/* No data sheet says where the cells go when the number of lines changes. */
	if (chip->layout != lcd->image.layout) {
		chip->layout = lcd->image.layout;
		splc792a_forget_text(chip);
	}

	if (chip->backlight == lcd->image.backlight)
		return 0;

	ret = gpiod_direction_output(lcd->backlight, lcd->image.backlight);
	chip->backlight = ret ? MONOLCD_UNKNOWN : lcd->image.backlight;

	return ret;
}

static int splc792a_update(struct monolcd_sync *sync)
{
	struct splc792a *lcd = sync_to_splc792a(sync);
	int ret = splc792a_prepare(lcd);
	unsigned int i;

	for (i = 0; !ret && i < ARRAY_SIZE(splc792a_steps); i++)
		ret = splc792a_steps[i](lcd);

	return ret;
}

static int splc792a_display_on(struct monolcd_sync *sync)
{
	struct splc792a *lcd = sync_to_splc792a(sync);

	lcd->chip.show = MONOLCD_UNKNOWN;

	return splc792a_set_show(lcd, lcd->image.show);
}

/*
 * A single failed message is most likely a lost acknowledge, so the update can
 * go on from there. After two in a row the chip is probably off, and will ignore
 * commands for a while when it returns. Then only the backlight is updated.
 */
static int splc792a_catch_up(struct monolcd_sync *sync)
{
	struct splc792a *lcd = sync_to_splc792a(sync);
	int ret;

	if (lcd->failed_messages > 1)
		return splc792a_prepare(lcd);

	lcd->chip.show = MONOLCD_UNKNOWN;
	ret = splc792a_update(sync);
	if (ret || sync->failures < SPLC792A_MAX_FAILURES)
		return ret;

	/* Everything has been sent, although in pieces, so turn the display on anyway. */
	msleep(SPLC792A_FOLLOWER_MS);

	return splc792a_display_on(sync);
}

static int splc792a_sync_ping(struct monolcd_sync *sync)
{
	struct splc792a *lcd = sync_to_splc792a(sync);

	return splc792a_ping(lcd, lcd->i2c_flags);
}

static void splc792a_power_down(struct monolcd_sync *sync)
{
	struct splc792a *lcd = sync_to_splc792a(sync);

	monolcd_lower(lcd->backlight);
	monolcd_lower(lcd->reset);
}

const struct monolcd_sync_ops splc792a_sync_ops = {
	.update = splc792a_update,
	.forget = splc792a_forget,
	.catch_up = splc792a_catch_up,
	.ping = splc792a_sync_ping,
	.display_on = splc792a_display_on,
	.power_down = splc792a_power_down,
	.power_up_ms = 10,
	.reset_ms = SPLC792A_RESET_MS,
	.settle_ms = SPLC792A_FOLLOWER_MS,
};
