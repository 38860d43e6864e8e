/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * monolcd show: text, a stream or a picture on the panels.
 *
 * text/     bytes --input.c--> characters --terminal.c--> lines of cells
 *           lines --design.c--> columns and bars, for every kind of panel
 *           lines or columns --rows.c--> a string for each row of a text panel
 *           lines --layout.c--> plain rows of one type, on a pixel panel
 *           columns --bands.c, paint.c--> a designed screen, on a pixel panel
 *           view.c says how far a line has scrolled; type.c and glyph.c draw characters.
 * picture/  file --read-*.c, picture.c, scale.c--> dots
 * panel/    compose.c joins a picture and text. pixel.c, character.c, segment.c and
 *           preview.c are the drivers. update.c decides when one draws, find.c and
 *           hotplug.c follow the panels, and turn.c shares them with other commands.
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
