// SPDX-License-Identifier: GPL-2.0-only
/* Bringing the ST7565R to the wanted state over SPI. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include "../common/reset.h"
#include "../common/runs.h"
#include "st7565r.h"

/* Sitronix gives a reset 3 us in one place and 1 ms in another. */
#define ST7565R_RESET_US	1000
/* With two such pauses, the supplies are up within its 5 ms of the reset. */
#define ST7565R_STAGE_US	1800
#define ST7565R_SLACK_US	100
/* For the largest V0-V4 capacitors, 4.7 uF, to fall under 1 V */
#define ST7565R_DISCHARGE_MS	250

static int st7565r_write(struct st7565r *lcd, bool data, const u8 *bytes, size_t len)
{
	size_t limit = max_t(size_t, round_down(spi_max_transfer_size(lcd->spi), 2), 1);
	int ret;

	ret = monolcd_gpiod_set(lcd->dc, data);

	while (!ret && len) {
		size_t part = min(len, limit);

		memcpy(lcd->tx, bytes, part);
		ret = spi_write(lcd->spi, lcd->tx, part);
		bytes += part;
		len -= part;
	}

	return ret;
}

static int st7565r_command(struct st7565r *lcd, struct st7565r_commands commands)
{
	return st7565r_write(lcd, false, commands.bytes, commands.len);
}

/* Send @commands unless the register behind @have holds @want already. */
static int st7565r_set(struct st7565r *lcd, u16 *have, u16 want,
		       struct st7565r_commands commands)
{
	if (*have == want)
		return 0;

	*have = want;

	return st7565r_command(lcd, commands);
}

static int st7565r_send_settings(struct st7565r *lcd)
{
	struct st7565r_settings want = lcd->panel.settings;
	struct st7565r_copy *chip = &lcd->chip;
	int ret;

	if (lcd->pattern)
		want.invert = false;

	if (!chip->configured) {
		chip->contrast = want.contrast;
		chip->invert = want.invert;
		return st7565r_command(lcd, st7565r_encode_settings(&want));
	}

	ret = st7565r_set(lcd, &chip->contrast, want.contrast,
			  st7565r_encode_contrast(want.contrast));
	if (ret)
		return ret;

	return st7565r_set(lcd, &chip->invert, want.invert, st7565r_encode_invert(want.invert));
}

/* Staging supplies that may be running would dim the glass, so only cold ones are. */
static int st7565r_power_up(struct st7565r *lcd)
{
	unsigned int stage = lcd->chip.cold ? 0 : ST7565R_POWER_STAGES - 1;
	int ret;

	ret = st7565r_command(lcd, st7565r_encode_wake());
	if (ret)
		return ret;

	for (;;) {
		ret = st7565r_command(lcd, st7565r_encode_power(stage));
		if (ret)
			return ret;
		if (++stage == ST7565R_POWER_STAGES)
			break;
		usleep_range(ST7565R_STAGE_US, ST7565R_STAGE_US + ST7565R_SLACK_US);
	}
	lcd->chip.cold = false;

	return 0;
}

static int st7565r_send_page(struct st7565r *lcd, unsigned int page)
{
	const u8 *want = lcd->ram[page];
	u16 *have = lcd->chip.ram[page];
	struct monolcd_run run = {};
	bool same_page = false;
	int ret;

	while (monolcd_next_run(&run, want, have, ST7565R_COLUMNS, ST7565R_COLUMN_COST)) {
		ret = st7565r_command(lcd, st7565r_encode_address(page, run.start, same_page));
		if (ret)
			return ret;

		ret = st7565r_write(lcd, true, want + run.start, run.len);
		if (ret)
			return ret;

		monolcd_run_sent(&run, want, have);
		same_page = true;
	}

	return 0;
}

/* The data sheet's order: reset, settings, supplies, RAM, display on. */
static int st7565r_send(struct st7565r *lcd, bool awake)
{
	struct st7565r_copy *chip = &lcd->chip;
	unsigned int page;
	int ret = 0;

	if (chip->needs_reset) {
		ret = monolcd_reset(lcd->reset, ST7565R_RESET_US);
		chip->needs_reset = ret;
	}
	if (!ret && !chip->configured)
		ret = st7565r_command(lcd, st7565r_encode_resync());
	/* Without a reset pin, the chip may still be showing something. */
	if (!ret && (!awake || (chip->cold && !lcd->reset)))
		ret = st7565r_set(lcd, &chip->awake, false, st7565r_encode_sleep());
	if (!ret)
		ret = st7565r_send_settings(lcd);
	if (!ret && awake && chip->awake != awake)
		ret = st7565r_power_up(lcd);

	/* What is drawn while the panel is blank can wait. */
	if (awake || !chip->configured) {
		for (page = 0; !ret && page < ST7565R_PAGES; page++)
			ret = st7565r_send_page(lcd, page);
	}

	if (!ret && awake)
		ret = st7565r_set(lcd, &chip->awake, true, st7565r_encode_display_on());

	return ret;
}

static void st7565r_forget(struct monolcd_sync *sync, enum monolcd_doubt doubt)
{
	struct st7565r_copy *chip = &sync_to_st7565r(sync)->chip;
	unsigned int page;

	if (doubt == MONOLCD_POWER_UP) {
		chip->needs_reset = true;
		chip->cold = true;
	}
	chip->configured = false;
	chip->awake = MONOLCD_UNKNOWN;
	for (page = 0; page < ST7565R_PAGES; page++)
		monolcd_forget(chip->ram[page], ST7565R_COLUMNS);
}

static int st7565r_update(struct monolcd_sync *sync)
{
	struct st7565r *lcd = sync_to_st7565r(sync);
	bool awake = (lcd->awake || lcd->pattern) && !sync->stopping;
	int ret;

	if (!awake)
		st7565r_backlight_set(lcd, false);

	ret = st7565r_send(lcd, awake);
	if (ret) {
		/* Any part of the transfer may have arrived, as commands or as data. */
		st7565r_forget(sync, MONOLCD_REFRESH);
		return ret;
	}
	lcd->chip.configured = true;

	if (awake)
		st7565r_backlight_set(lcd, true);

	return 0;
}

/* A chip that keeps its VDD is left asleep instead, where it draws least. */
static void st7565r_power_down(struct monolcd_sync *sync)
{
	gpiod_set_value_cansleep(sync_to_st7565r(sync)->reset, 1);
	msleep(ST7565R_DISCHARGE_MS);
}

const struct monolcd_sync_ops st7565r_sync_ops = {
	.update = st7565r_update,
	.forget = st7565r_forget,
	.power_down = st7565r_power_down,
	.power_up_ms = 10,
};
