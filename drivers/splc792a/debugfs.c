// SPDX-License-Identifier: GPL-2.0-only
/*
 * Trying settings on a live panel, for "monolcd tune". The files are named as
 * the overlay's parameters, and are no ABI.
 */

#include <linux/debugfs.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../common/parse.h"
#include "splc792a.h"

static int splc792a_write_bias(struct splc792a *lcd, const char *text, size_t len)
{
	u32 bias;

	if (monolcd_parse_uint(text, len, 5, &bias) || bias < 4)
		return -EINVAL;

	monolcd_sync_begin(&lcd->sync);
	lcd->drive.bias = bias;

	return monolcd_sync_commit(&lcd->sync);
}

static int splc792a_write_ratio(struct splc792a *lcd, const char *text, size_t len)
{
	struct splc792a_drive drive;
	int ret = -EINVAL;

	mutex_lock(&lcd->sync.lock);
	drive = lcd->drive;
	if (!monolcd_parse_uint(text, len, SPLC792A_MAX_RATIO, &drive.ratio) &&
	    drive.contrast <= splc792a_max_contrast(lcd->variant, &drive)) {
		swap(lcd->drive.ratio, drive.ratio);
		ret = min(monolcd_sync_attempt(&lcd->sync), 0);
		/* The chip may have either, so the higher must go on limiting the contrast. */
		if (ret)
			lcd->drive.ratio = max(lcd->drive.ratio, drive.ratio);
	}
	mutex_unlock(&lcd->sync.lock);

	return ret;
}

static int splc792a_write_rom(struct splc792a *lcd, const char *text, size_t len)
{
	int rom = monolcd_parse_keyword(text, len, splc792a_rom_names, SPLC792A_ROMS);

	if (rom < 0)
		return rom;

	splc792a_set_rom(lcd, rom);

	return splc792a_flush(lcd);
}

static int splc792a_write_cells(struct splc792a *lcd, const char *text, size_t len)
{
	static const char *const off[] = { "off" };
	const u8 *pattern = NULL;

	if (len > strlen("off\r\n") || monolcd_parse_keyword(text, len, off, ARRAY_SIZE(off)) < 0) {
		if (len != lcd->text.draft.rows * lcd->text.draft.columns)
			return -EINVAL;
		pattern = kmemdup(text, len, GFP_KERNEL);
		if (!pattern)
			return -ENOMEM;
	}

	monolcd_sync_begin(&lcd->sync);
	kfree(lcd->pattern);
	lcd->pattern = pattern;

	return monolcd_sync_commit(&lcd->sync);
}

static int splc792a_read_bias(struct splc792a *lcd, char *text)
{
	return sprintf(text, "%u\n", lcd->drive.bias);
}

static int splc792a_read_ratio(struct splc792a *lcd, char *text)
{
	return sprintf(text, "%u\n", lcd->drive.ratio);
}

static int splc792a_read_rom(struct splc792a *lcd, char *text)
{
	return sprintf(text, "%s\n", splc792a_rom_names[lcd->text.draft.rom]);
}

static int splc792a_read_no_booster(struct splc792a *lcd, char *text)
{
	return sprintf(text, "%u\n", !lcd->drive.booster);
}

static const struct splc792a_knob {
	const char *name;
	umode_t mode;
	int (*read)(struct splc792a *lcd, char *text);
	int (*write)(struct splc792a *lcd, const char *text, size_t len);
} splc792a_knobs[] = {
	{ "bias",	0600, splc792a_read_bias,	splc792a_write_bias },
	{ "ratio",	0600, splc792a_read_ratio,	splc792a_write_ratio },
	{ "rom",	0600, splc792a_read_rom,	splc792a_write_rom },
	{ "no_booster",	0400, splc792a_read_no_booster,	NULL },
	{ "cells",	0200, NULL,			splc792a_write_cells },
};

static const struct splc792a_knob *splc792a_knob(const struct file *file)
{
	const struct splc792a_knob *knob = splc792a_knobs;

	while (strcmp(knob->name, file->f_path.dentry->d_name.name))
		knob++;

	return knob;
}

static ssize_t splc792a_knob_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	const struct splc792a_knob *knob = splc792a_knob(file);
	char text[16];

	if (!knob->read)
		return -EINVAL;

	return simple_read_from_buffer(buf, count, pos, text, knob->read(file->private_data, text));
}

static ssize_t splc792a_knob_write(struct file *file, const char __user *buf, size_t count,
				   loff_t *pos)
{
	const struct splc792a_knob *knob = splc792a_knob(file);
	char *text;
	int ret;

	if (!knob->write || count > SPLC792A_LINES * SPLC792A_LINE_LEN)
		return -EINVAL;

	text = memdup_user_nul(buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ret = knob->write(file->private_data, text, count);
	kfree(text);

	return ret ?: count;
}

static const struct file_operations splc792a_knob_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = splc792a_knob_read,
	.write = splc792a_knob_write,
	.llseek = default_llseek,
};

static void splc792a_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

int splc792a_debugfs_init(struct splc792a *lcd)
{
	struct device *dev = &lcd->client->dev;
	struct dentry *dir;
	unsigned int i;
	char name[48];

	snprintf(name, sizeof(name), "splc792a-%s", dev_name(dev));
	dir = debugfs_create_dir(name, NULL);
	for (i = 0; i < ARRAY_SIZE(splc792a_knobs); i++)
		debugfs_create_file(splc792a_knobs[i].name, splc792a_knobs[i].mode, dir, lcd,
				    &splc792a_knob_fops);

	return devm_add_action_or_reset(dev, splc792a_debugfs_remove, dir);
}
