/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLCD_DECODE_H
#define MONOLCD_DECODE_H

#include <linux/types.h>

#include "unicode.h"

int monolcd_decode(const void *file, size_t len, char *text, size_t size);
size_t monolcd_line_start(const void *file, size_t len, unsigned int line);
u32 monolcd_next_char(const char **text);

#endif
