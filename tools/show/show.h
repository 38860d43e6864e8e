/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * monolcd show: text, a stream or a picture on the panels.
 *
 *   bytes --text/input.c--> characters --text/terminal.c--> lines of text
 *   lines --rows.c--> a string for each row --> panel/text.c
 *   lines --shape.c, layout.c--> placed characters --type.c--+
 *   file --read-*.c, picture.c, scale.c--> dots --compose.c--+--> panel/pixel.c
 *
 * loop.c drives all of this from one poll().
 */

#ifndef SHOW_H
#define SHOW_H

#include <stdnoreturn.h>
#include <sys/param.h>

#include "kernel.h"
#include "../../drivers/common/unicode.h"

#define DIV_ROUND_UP(n, d)	howmany(n, d)
#define __printf(text, first)	__attribute__((__format__(__printf__, text, first)))

/* message.c */
__printf(1, 2) void say(const char *format, ...);
__printf(1, 2) noreturn void die(const char *format, ...);
void *allocate(size_t count, size_t size);

#endif
