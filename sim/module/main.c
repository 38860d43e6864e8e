// SPDX-License-Identifier: GPL-2.0-only
/* Simulated buses and LCD controllers. See Documentation/simulator.md. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/reboot.h>

#include "chips/chip.h"
#include "sim.h"

DEFINE_SPINLOCK(sim_lock);
struct dentry *sim_debugfs;

bool sim_bypass;
module_param_named(bypass, sim_bypass, bool, 0644);
MODULE_PARM_DESC(bypass, "Only count traffic: no wire time, faults or models");

unsigned int sim_seed;
module_param_named(seed, sim_seed, uint, 0644);
MODULE_PARM_DESC(seed, "Seed of the random RAM of chips made afterwards");

static bool final_state;
module_param(final_state, bool, 0644);
MODULE_PARM_DESC(final_state, "Log each chip's state at power-off");

/* Chips come before SPI and I2C, whose clients may probe at once. */
static struct platform_driver *const sim_drivers[] = {
	&sim_gpio_driver,
	&sim_ht162x_driver,
	&sim_sink_driver,
	&sim_splc792a_driver,
	&sim_st7565r_driver,
	&sim_i2c_driver,
	&sim_i2c_lines_driver,
	&sim_spi_driver,
};

static struct sys_off_handler *sim_off_handler;

/* Runs after the drivers' shutdown, when no program is left to read debugfs. */
static int sim_power_off(struct sys_off_data *data)
{
	if (final_state)
		sim_chips_log();
	return NOTIFY_DONE;
}

static int __init sim_init(void)
{
	int ret;

	sim_off_handler = register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE,
						   SYS_OFF_PRIO_DEFAULT, sim_power_off, NULL);
	if (IS_ERR(sim_off_handler))
		return PTR_ERR(sim_off_handler);

	sim_debugfs = debugfs_create_dir("monolcd", NULL);
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		sim_overlay_init();

	ret = platform_register_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	if (ret) {
		debugfs_remove(sim_debugfs);
		unregister_sys_off_handler(sim_off_handler);
		sim_clock_set_coarse(false);
	}
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_unregister_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	debugfs_remove(sim_debugfs);
	unregister_sys_off_handler(sim_off_handler);
	sim_clock_set_coarse(false);
}
module_exit(sim_exit);

MODULE_AUTHOR("The monolcd project");
MODULE_DESCRIPTION("Simulated buses and monochrome LCD controllers");
MODULE_LICENSE("GPL");
