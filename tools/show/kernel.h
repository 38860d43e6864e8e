/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's names that the drivers' code uses, defined for user space */

#ifndef SHOW_KERNEL_H
#define SHOW_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint8_t u8;
typedef uint32_t u32;
/* The decoder's tables are L"" strings, whose characters are 16 bits wide only in the kernel. */
typedef wchar_t u16;

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define fallthrough		__attribute__((__fallthrough__))

#endif
