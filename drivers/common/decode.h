/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLCD_DECODE_H
#define MONOLCD_DECODE_H

#include <linux/types.h>

#include "unicode.h"

/* The longest character, in bytes */
#define MONOLCD_UTF8_MAX	4

int monolcd_utf8_get(const u8 *bytes, size_t len, u32 *c);
unsigned int monolcd_utf8_put(u32 c, char bytes[MONOLCD_UTF8_MAX]);

int monolcd_decode(const void *file, size_t len, char *text, size_t size);
u32 monolcd_next_char(const char **text);

#endif
