// SPDX-License-Identifier: GPL-2.0-only
/* Device tree overlays from user space, for which mainline has no interface. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "compat.h"
#include "sim.h"

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	void *blob;
	int id, ret;

	if (len > SZ_256K)
		return -EFBIG;
	blob = memdup_user(buf, len);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	ret = sim_overlay_apply(blob, len, &id);
	kfree(blob);
	if (ret) {
		/* A failed overlay may be partly in place. */
		of_overlay_remove(&id);
		return ret;
	}

	/* Twice: an asynchronous probe that ends can start a deferred one. */
	wait_for_device_probe();
	wait_for_device_probe();

	file->private_data = (void *)(long)id;
	return len;
}

static ssize_t overlay_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	char text[24];
	int size = scnprintf(text, sizeof(text), "%ld\n", (long)file->private_data);

	return simple_read_from_buffer(buf, len, pos, text, size);
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.read = overlay_read,
	.write = overlay_write,
};

static int overlay_remove(void *data, u64 value)
{
	int id = value;

	return of_overlay_remove(&id);
}
DEFINE_DEBUGFS_ATTRIBUTE(overlay_remove_fops, NULL, overlay_remove, "%llu\n");

void sim_overlay_init(void)
{
	debugfs_create_file("overlay", 0600, sim_debugfs, NULL, &overlay_fops);
	debugfs_create_file_unsafe("overlay-remove", 0200, sim_debugfs, NULL,
				   &overlay_remove_fops);
}
