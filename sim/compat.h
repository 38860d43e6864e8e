/* SPDX-License-Identifier: GPL-2.0-only */
/* Everything that differs between the kernels that the simulator builds on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

/* hex2bin() left kernel.h for a header that 6.1 lacks. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define spi_get_chipselect(spi, index) ((spi)->chip_select)
#define devm_spi_alloc_host devm_spi_alloc_master
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define of_overlay_fdt_apply(fdt, size, id, base) of_overlay_fdt_apply(fdt, size, id)
#endif

static inline void sim_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *))
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
}

/* The member of struct gpio_chip through which a set can fail, if any. */
#if defined(HAVE_SET_RV)
#define SIM_GPIO_FAILING_SET set_rv
#elif LINUX_VERSION_CODE >= KERNEL_VERSION(6, 17, 0)
#define SIM_GPIO_FAILING_SET set
#endif

/*
 * Zero with interrupts on, otherwise a number for this stretch with them off.
 * Only lockdep's bookkeeping tells one stretch from the next.
 */
static inline unsigned int sim_irqs_off_stamp(void)
{
	if (!irqs_disabled())
		return 0;
#ifdef CONFIG_TRACE_IRQFLAGS
	return current->irqtrace.hardirq_disable_event ?: 1;
#else
	return 1;
#endif
}

#endif
