// SPDX-License-Identifier: GPL-2.0-only
/*
 * Register with the charlcd core, and make its node safe to use. The core parses writes
 * without a lock, so two threads can overrun its escape buffer, and an open file does
 * not hold the backend's module. So the node gets a copy of the core's file operations
 * that does both.
 *
 * The core does not export its miscdevice, but a class interface is shown each new
 * one. That happens inside misc_register(), before any open() can find it.
 */

#include <linux/completion.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched/signal.h>

#include "../common/compat.h"
#include "guard.h"

static struct {
	struct device *node;		/* NULL unless it has @fops */
	const struct file_operations *core_fops;
	struct file_operations fops;
	struct completion registered;
	struct mutex write_lock;	/* held while the core parses a write */
	bool stopped;
} guard = {
	.registered = COMPLETION_INITIALIZER(guard.registered),
	.write_lock = __MUTEX_INITIALIZER(guard.write_lock),
};

/* The core creates the node before it sets the pointer that its open() follows. */
static int splc792a_guard_open(struct inode *inode, struct file *file)
{
	return wait_for_completion_killable(&guard.registered) ?:
	       guard.core_fops->open(inode, file);
}

/* The core never gives up on a write, however long, so pass it a page at a time. */
static ssize_t splc792a_guard_write(struct file *file, const char __user *buf, size_t count,
				    loff_t *pos)
{
	size_t done = 0;
	ssize_t ret;

	if (mutex_lock_killable(&guard.write_lock))
		return -EINTR;

	do {
		size_t len = min_t(size_t, count - done, PAGE_SIZE);

		ret = READ_ONCE(guard.stopped) ? -ESHUTDOWN :
		      guard.core_fops->write(file, buf + done, len, pos);
		if (ret <= 0)
			break;
		done += ret;
	} while (done < count && !fatal_signal_pending(current));
	mutex_unlock(&guard.write_lock);

	return done ?: ret;
}

/* Call this before the core parses its shutdown message, for which it takes no lock. */
void splc792a_guard_stop_writes(void)
{
	WRITE_ONCE(guard.stopped, true);
	/* Wait for a write that is under way. */
	mutex_lock(&guard.write_lock);
	mutex_unlock(&guard.write_lock);
}

static int MONOLCD_CLASS_CALLBACK(splc792a_guard_add, struct device *node)
{
	struct miscdevice *misc = dev_get_drvdata(node);

	if (node->devt != MKDEV(MISC_MAJOR, LCD_MINOR) ||
	    !misc->fops->open || !misc->fops->write || misc->fops->write_iter)
		return 0;

	guard.node = node;
	guard.core_fops = misc->fops;
	guard.fops = *misc->fops;
	guard.fops.owner = THIS_MODULE;
	guard.fops.open = splc792a_guard_open;
	guard.fops.write = splc792a_guard_write;
	misc->fops = &guard.fops;

	return 0;
}

/* The core's miscdevice outlives this module, and may serve another backend next. */
static void MONOLCD_CLASS_CALLBACK(splc792a_guard_remove, struct device *node)
{
	struct miscdevice *misc = dev_get_drvdata(node);

	if (node != guard.node)
		return;

	misc->fops = guard.core_fops;
	guard.node = NULL;
}

static struct class_interface splc792a_guard_interface = {
	.add_dev = splc792a_guard_add,
	.remove_dev = splc792a_guard_remove,
};

/* The udev rules give the node to the video group only if it has this attribute. */
static ssize_t guarded_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "1\n");
}
static DEVICE_ATTR_RO(guarded);

/*
 * Find the misc class, and check that no other backend has /dev/lcd. Simply trying would
 * be unsafe, because a second charlcd_register() corrupts the list of misc devices
 * before it fails. Return: 0, -EBUSY or another error.
 */
int splc792a_guard_init(void)
{
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "lcd-trial" };
	int ret = misc_register(&trial);

	if (ret)
		return ret;

	splc792a_guard_interface.class = trial.this_device->class;
	misc_deregister(&trial);

	return 0;
}

/* charlcd_register(), with the guard. @lcd is only for the log. */
int splc792a_guard_register(struct charlcd *core, struct device *lcd)
{
	int ret;

	ret = class_interface_register(&splc792a_guard_interface);
	if (ret)
		return ret;

	ret = charlcd_register(core);
	if (ret) {
		class_interface_unregister(&splc792a_guard_interface);
		return ret;
	}
	complete_all(&guard.registered);

	if (!guard.node)
		dev_warn(lcd, "cannot guard this kernel's /dev/lcd, so it is for root only\n");
	else if (device_create_file(guard.node, &dev_attr_guarded) ||
		 kobject_uevent(&guard.node->kobj, KOBJ_CHANGE))
		dev_warn(lcd, "cannot tell udev about /dev/lcd, so it is for root only\n");

	return 0;
}

/* Only for module exit, when no file can be open. The attribute goes with the node. */
void splc792a_guard_unregister(struct charlcd *core)
{
	charlcd_unregister(core);
	class_interface_unregister(&splc792a_guard_interface);
}
