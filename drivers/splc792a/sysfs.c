// SPDX-License-Identifier: GPL-2.0-only
/* See Documentation/ABI/testing/sysfs-driver-splc792a. */

#include "../common/parse.h"
#include "splc792a.h"
#include "text.h"

static const char *const splc792a_charsets[] = { "utf-8", "raw" };

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_splc792a(dev)->drive.contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct splc792a *lcd = dev_to_splc792a(dev);
	u32 contrast;

	if (monolcd_parse_uint(buf, count, splc792a_max_contrast(lcd->variant, &lcd->drive),
			       &contrast))
		return -EINVAL;

	monolcd_sync_begin(&lcd->sync);
	lcd->drive.contrast = contrast;

	return monolcd_sync_commit(&lcd->sync) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc792a *lcd = dev_to_splc792a(dev);

	return sysfs_emit(buf, "%u\n", splc792a_max_contrast(lcd->variant, &lcd->drive));
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t icons_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc792a *lcd = dev_to_splc792a(dev);
	ssize_t len;

	mutex_lock(&lcd->sync.lock);
	len = sysfs_emit(buf, "%*ph\n", SPLC792A_ICONS, lcd->icons);
	mutex_unlock(&lcd->sync.lock);

	return len;
}

static int splc792a_parse_icons(const char *text, size_t len, u8 *icons)
{
	unsigned int i;

	for (i = 0; i < SPLC792A_ICONS; i++) {
		size_t word = 0;
		u32 value;

		monolcd_trim(&text, &len);
		while (word < len && !isspace(text[word]))
			word++;
		if (monolcd_parse_number(text, word, 16, SPLC792A_DOTS, &value))
			return -EINVAL;

		icons[i] = value;
		text += word;
		len -= word;
	}

	return len ? -EINVAL : 0;
}

static ssize_t icons_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct splc792a *lcd = dev_to_splc792a(dev);
	u8 icons[SPLC792A_ICONS];

	if (splc792a_parse_icons(buf, count, icons))
		return -EINVAL;

	monolcd_sync_begin(&lcd->sync);
	memcpy(lcd->icons, icons, sizeof(icons));

	return monolcd_sync_commit(&lcd->sync) ?: count;
}
static DEVICE_ATTR_RW(icons);

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", splc792a_charsets[splc792a_text_is_raw()]);
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	int raw;

	raw = monolcd_parse_keyword(buf, count, splc792a_charsets, ARRAY_SIZE(splc792a_charsets));
	if (raw < 0)
		return raw;

	splc792a_text_set_raw(raw);

	return count;
}
static DEVICE_ATTR_RW(charset);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_splc792a(dev)->rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_splc792a(dev)->columns);
}
static DEVICE_ATTR_RO(columns);

static struct attribute *splc792a_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_icons.attr,
	&dev_attr_charset.attr,
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	NULL
};

static const struct attribute_group splc792a_group = {
	.attrs = splc792a_attrs,
};

const struct attribute_group *splc792a_groups[] = { &monolcd_group, &splc792a_group, NULL };
