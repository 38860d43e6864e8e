// SPDX-License-Identifier: GPL-2.0-only
/*
 * The life of /dev/lcd.
 *
 * The core oopses on a write after charlcd_unregister(), and cannot say whether
 * the node is open. So the node stays, with no glass behind it, from the first
 * unbind until the module goes.
 */

#include <linux/delay.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>

#include "splc792a.h"
#include "text.h"

/* The backlight flash that charlcd_register() starts, and a margin */
#define SPLC792A_FLASH_MS	5000

static DEFINE_MUTEX(node_lock);

static struct {
	struct charlcd *core;
	bool registered;
	bool claimed;
	bool exiting;
} node;

/*
 * Has no other backend got /dev/lcd? The core cannot be asked: a second
 * charlcd_register() corrupts the list of misc devices before it fails.
 */
static int splc792a_node_check_minor(void)
{
	static const struct file_operations no_fops = { .owner = THIS_MODULE };
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "lcd-trial", .fops = &no_fops };
	int ret = misc_register(&trial);

	if (!ret)
		misc_deregister(&trial);

	return ret;
}

static int splc792a_node_reserve(void)
{
	if (node.claimed || node.exiting)
		return -EBUSY;
	if (node.registered)
		return 0;

	if (!node.core)
		node.core = charlcd_alloc(0);

	return node.core ? splc792a_node_check_minor() : -ENOMEM;
}

/* Make @lcd the one character LCD. */
int splc792a_node_claim(struct splc792a *lcd)
{
	int ret;

	mutex_lock(&node_lock);
	ret = splc792a_node_reserve();
	if (!ret) {
		node.claimed = true;
		splc792a_text_attach(node.core, &lcd->sync, lcd->columns, lcd->rows);
	}
	mutex_unlock(&node_lock);

	return ret;
}

/* Create /dev/lcd, unless an earlier device has. */
int splc792a_node_register(void)
{
	int ret = 0;

	mutex_lock(&node_lock);
	if (!node.registered && !node.exiting) {
		/* Look again, as powering the chip up has taken a while. */
		ret = splc792a_node_check_minor() ?: charlcd_register(node.core);
		node.registered = !ret;
		/* On failure, some cores leave the flash's work queued in node.core. */
		if (ret && ret != -EBUSY)
			msleep(SPLC792A_FLASH_MS);
	}
	mutex_unlock(&node_lock);

	return ret;
}

void splc792a_node_release(void)
{
	mutex_lock(&node_lock);
	splc792a_text_detach();
	node.claimed = false;
	mutex_unlock(&node_lock);
}

/* Call this while the device is still bound, so that the core's farewell shows. */
void splc792a_node_exit(void)
{
	mutex_lock(&node_lock);
	node.exiting = true;
	if (node.registered)
		charlcd_unregister(node.core);
	if (node.core)
		charlcd_free(node.core);
	mutex_unlock(&node_lock);
}
