/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_UTF8_H
#define SPLC792A_UTF8_H

#include <linux/types.h>

/*
 * A cell holds a code point or a ROM code. The latter are kept among the
 * surrogates, which no UTF-8 decodes to.
 */
#define SPLC792A_ROM(code)	(0xd800 | (code))

static inline bool splc792a_is_rom(u16 cell)
{
	return (cell & 0xff00) == SPLC792A_ROM(0);
}

/* The most cells that one byte can complete */
#define SPLC792A_UTF8_MAX	4

/* The start of a character */
struct splc792a_utf8 {
	u8 len;
	u8 bytes[SPLC792A_UTF8_MAX];
};

unsigned int splc792a_utf8_feed(struct splc792a_utf8 *pending, u8 byte, u16 *cells);
unsigned int splc792a_utf8_flush(struct splc792a_utf8 *pending, u16 *cells);

#endif
