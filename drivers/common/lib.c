// SPDX-License-Identifier: GPL-2.0-only
/* Inside a kernel tree this folder is a library, which the drivers select. */

#include <linux/module.h>

MODULE_DESCRIPTION("Shared code of the monolcd drivers");
MODULE_LICENSE("GPL");
