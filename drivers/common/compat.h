/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels, 6.1 and later. Where stable
 * series have backported a change, the test is for the feature.
 */

#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 12, 0)
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

/* gpiod_set_value_cansleep(), with 0 for a result where the kernel has none */
#define monolcd_gpiod_set(...)							\
	__builtin_choose_expr(__same_type(gpiod_set_value_cansleep(NULL, 0), 0),	\
			      gpiod_set_value_cansleep(__VA_ARGS__),		\
			      (gpiod_set_value_cansleep(__VA_ARGS__), 0))

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define MONOLCD_I2C_PROBE	probe_new
#else
#define MONOLCD_I2C_PROBE	probe
#endif

/* For a struct bin_attribute, in its callbacks and in its group */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define MONOLCD_BIN_CONST
#else
#define MONOLCD_BIN_CONST	const
#endif

/* The name and parameters of a callback in a struct class_interface */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0)
#define MONOLCD_CLASS_CALLBACK(name, dev)	name(dev, struct class_interface *interface)
#else
#define MONOLCD_CLASS_CALLBACK(name, dev)	name(dev)
#endif

static inline void monolcd_hrtimer_setup(struct hrtimer *timer,
					 enum hrtimer_restart (*function)(struct hrtimer *))
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
#endif
}

#if IS_ENABLED(CONFIG_DRM)

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 11, 0)
#include <drm/drm_fbdev_dma.h>
#elif LINUX_VERSION_CODE >= KERNEL_VERSION(6, 2, 0)
#include <drm/drm_fbdev_generic.h>
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 14, 0)
#include <drm/clients/drm_client_setup.h>
#elif LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#include <drm/drm_client_setup.h>
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#define MONOLCD_DRM_DRIVER_OPS	DRM_FBDEV_DMA_DRIVER_OPS
#define monolcd_fbdev_setup	drm_client_setup_with_color_mode
#elif LINUX_VERSION_CODE >= KERNEL_VERSION(6, 11, 0)
#define MONOLCD_DRM_DRIVER_OPS	.date = "0"
#define monolcd_fbdev_setup	drm_fbdev_dma_setup
#else
#define MONOLCD_DRM_DRIVER_OPS	.date = "0"
#define monolcd_fbdev_setup	drm_fbdev_generic_setup
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(7, 2, 0)
#define drm_atomic_state	drm_atomic_commit
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION
static inline struct fb_info *monolcd_fbdev_info(struct drm_fb_helper *helper)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
	return helper->fbdev;
#else
	return helper->info;
#endif
}

/* Older helpers have one struct fb_deferred_io for the devices of every driver. */
static inline bool monolcd_fbdev_owns_defio(struct drm_fb_helper *helper)
{
	void *defio = monolcd_fbdev_info(helper)->fbdefio;

	return defio >= (void *)helper && defio < (void *)(helper + 1);
}

static inline void monolcd_fbdev_damage_row(struct fb_info *info, u32 y)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 5, 0)
	/* Only drawing reports damage here, so draw nothing. */
	const struct fb_copyarea row = {
		.dy = y, .sy = y, .width = info->var.xres, .height = 1,
	};

	info->fbops->fb_copyarea(info, &row);
#else
	drm_fb_helper_damage_area(info, 0, y, info->var.xres, 1);
#endif
}
#endif

#endif /* CONFIG_DRM */

#endif
