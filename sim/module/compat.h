/* SPDX-License-Identifier: GPL-2.0-only */
/* Everything that differs between the kernels that the simulator builds on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

/* hex2bin() left kernel.h for a header that 6.1 lacks. */
#ifdef HAVE_HEX_H
#include <linux/hex.h>
#endif

#ifndef HAVE_SPI_HOST
#define devm_spi_alloc_host devm_spi_alloc_master
#endif

static inline u8 sim_spi_chip_select(struct spi_device *spi)
{
#ifdef HAVE_SPI_GET_CHIPSELECT
	return spi_get_chipselect(spi, 0);
#else
	return spi->chip_select;
#endif
}

static inline int sim_overlay_apply(void *blob, u32 size, int *id)
{
#ifdef HAVE_OVERLAY_BASE
	return of_overlay_fdt_apply(blob, size, id, NULL);
#else
	return of_overlay_fdt_apply(blob, size, id);
#endif
}

static inline void sim_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *))
{
#ifndef HAVE_HRTIMER_SETUP
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
}

/* The member of struct gpio_chip through which a set can fail, if any. */
#if defined(HAVE_GPIO_SET_RV)
#define SIM_GPIO_FAILING_SET set_rv
#elif defined(HAVE_GPIO_INT_SET)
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
