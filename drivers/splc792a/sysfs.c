// SPDX-License-Identifier: GPL-2.0-only
/* See Documentation/ABI/testing/sysfs-driver-splc792a. */

#include <linux/fs.h>
#include <linux/slab.h>

#include "../common/parse.h"
#include "splc792a.h"

static const char *const splc792a_charsets[] = { "utf-8", "raw" };

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_splc792a(dev)->drive.contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct splc792a *lcd = dev_to_splc792a(dev);

	monolcd_sync_begin(&lcd->sync);
	if (monolcd_parse_uint(buf, count, splc792a_max_contrast(&lcd->drive),
			       &lcd->drive.contrast)) {
		spin_unlock(&lcd->sync.lock);
		return -EINVAL;
	}

	return monolcd_sync_commit(&lcd->sync) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", splc792a_max_contrast(&dev_to_splc792a(dev)->drive));
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t icons_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc792a *lcd = dev_to_splc792a(dev);
	ssize_t len;

	spin_lock(&lcd->sync.lock);
	len = sysfs_emit(buf, "%*ph\n", SPLC792A_ICONS, lcd->icons);
	spin_unlock(&lcd->sync.lock);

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
	return sysfs_emit(buf, "%s\n", splc792a_charsets[dev_to_splc792a(dev)->text.draft.raw]);
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct splc792a_text *text = &dev_to_splc792a(dev)->text;
	int raw;

	raw = monolcd_parse_keyword(buf, count, splc792a_charsets, ARRAY_SIZE(splc792a_charsets));
	if (raw < 0)
		return raw;

	spin_lock_irq(&text->lock);
	if (raw)
		splc792a_screen_flush_pending(&text->draft);
	text->draft.raw = raw;
	spin_unlock_irq(&text->lock);

	return count;
}
static DEVICE_ATTR_RW(charset);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_splc792a(dev)->text.draft.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_splc792a(dev)->text.draft.columns);
}
static DEVICE_ATTR_RO(columns);

/* Binary, because only those attributes are told the offset of a write */
static ssize_t message_read(struct file *file, struct kobject *kobj,
			    MONOLCD_BIN_CONST struct bin_attribute *attr, char *buf,
			    loff_t offset, size_t count)
{
	struct splc792a *lcd = dev_to_splc792a(kobj_to_dev(kobj));
	char *text = kmalloc(SPLC792A_MAX_TEXT, GFP_KERNEL);
	ssize_t len;

	if (!text)
		return -ENOMEM;

	len = splc792a_read_rows(lcd, 0, lcd->text.draft.rows, text);
	len = memory_read_from_buffer(buf, count, &offset, text, len);
	kfree(text);

	return len;
}

static ssize_t message_write(struct file *file, struct kobject *kobj,
			     MONOLCD_BIN_CONST struct bin_attribute *attr, char *buf,
			     loff_t offset, size_t count)
{
	struct splc792a *lcd = dev_to_splc792a(kobj_to_dev(kobj));

	return splc792a_write_message(lcd, file, buf, count, offset) ?: count;
}
static BIN_ATTR_RW(message, 0);

static unsigned int splc792a_row_number(const struct device_attribute *attr)
{
	return attr->attr.name[strlen("row")] - '0';
}

static ssize_t row_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return splc792a_read_rows(dev_to_splc792a(dev), splc792a_row_number(attr), 1, buf);
}

static ssize_t row_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct splc792a *lcd = dev_to_splc792a(dev);
	int ret;

	ret = splc792a_write_row(lcd, splc792a_row_number(attr), buf, count);
	if (ret)
		return ret;

	return splc792a_flush(lcd) ?: count;
}

static struct device_attribute dev_attr_row0 = __ATTR(row0, 0644, row_show, row_store);
static struct device_attribute dev_attr_row1 = __ATTR(row1, 0644, row_show, row_store);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_splc792a(dev)->rows.step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	u32 ms;

	if (monolcd_parse_uint(buf, count, INT_MAX, &ms))
		return -EINVAL;

	splc792a_set_scroll_step(dev_to_splc792a(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_splc792a(dev)->text.draft.backlight);
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct splc792a *lcd = dev_to_splc792a(dev);
	bool on;

	if (monolcd_parse_bool(buf, &on))
		return -EINVAL;

	splc792a_charlcd_note_backlight(lcd, on);
	spin_lock_irq(&lcd->text.lock);
	lcd->text.draft.backlight = on;
	lcd->text.published.backlight = on;
	spin_unlock_irq(&lcd->text.lock);

	return splc792a_flush(lcd) ?: count;
}
static DEVICE_ATTR_RW(backlight);

static ssize_t display_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", !dev_to_splc792a(dev)->off);
}

static ssize_t display_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct splc792a *lcd = dev_to_splc792a(dev);
	bool on;

	if (monolcd_parse_bool(buf, &on))
		return -EINVAL;

	monolcd_sync_begin(&lcd->sync);
	lcd->off = !on;

	return monolcd_sync_commit(&lcd->sync) ?: count;
}
static DEVICE_ATTR_RW(display);

static struct attribute *splc792a_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_icons.attr,
	&dev_attr_charset.attr,
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_row0.attr,
	&dev_attr_row1.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_backlight.attr,
	&dev_attr_display.attr,
	NULL
};

static MONOLCD_BIN_CONST struct bin_attribute *splc792a_bin_attrs[] = { &bin_attr_message, NULL };

static umode_t splc792a_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct splc792a *lcd = dev_to_splc792a(kobj_to_dev(kobj));

	if (attr == &dev_attr_row1.attr && lcd->text.draft.rows < 2)
		return 0;
	if (attr == &dev_attr_backlight.attr && !lcd->backlight)
		return 0;

	return attr->mode;
}

static const struct attribute_group splc792a_group = {
	.attrs = splc792a_attrs,
	.bin_attrs = splc792a_bin_attrs,
	.is_visible = splc792a_is_visible,
};

const struct attribute_group *splc792a_groups[] = { &monolcd_group, &splc792a_group, NULL };
