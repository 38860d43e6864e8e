/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLCD_UNICODE_H
#define MONOLCD_UNICODE_H

#include <linux/types.h>

#define MONOLCD_DEGREE		0xb0
#define MONOLCD_FULL_WIDTH_FIRST 0xff01
#define MONOLCD_FULL_WIDTH_LAST	0xff5e
/* Spinners and graphs are made of these. The low byte has a bit for each dot. */
#define MONOLCD_BRAILLE_FIRST	0x2800
#define MONOLCD_BRAILLE_LAST	0x28ff
/* The longest character, in bytes */
#define MONOLCD_UTF8_MAX	4
/* The most characters that stand in for one */
#define MONOLCD_MAX_SPELLING	3

/* How a character differs from its plainer form: by one of three degrees, or by an accent */
enum monolcd_difference {
	MONOLCD_SAME,		/* nothing that a few dots can show */
	MONOLCD_CLOSE,		/* a stroke or a size; the word can still be read */
	MONOLCD_ROUGH,		/* the plainer one is only a stand-in */

	MONOLCD_GRAVE		= 0x0300,
	MONOLCD_ACUTE		= 0x0301,
	MONOLCD_CIRCUMFLEX	= 0x0302,
	MONOLCD_TILDE		= 0x0303,
	MONOLCD_MACRON		= 0x0304,
	MONOLCD_BREVE		= 0x0306,
	MONOLCD_DOT_ABOVE	= 0x0307,
	MONOLCD_DIAERESIS	= 0x0308,
	MONOLCD_RING		= 0x030a,
	MONOLCD_DOUBLE_ACUTE	= 0x030b,
	MONOLCD_CARON		= 0x030c,
	MONOLCD_COMMA_BELOW	= 0x0326,
	MONOLCD_CEDILLA		= 0x0327,
	MONOLCD_OGONEK		= 0x0328,
	MONOLCD_VOICED		= 0x3099,
	MONOLCD_SEMI_VOICED	= 0x309a,
};

enum monolcd_encoding {
	MONOLCD_UTF8,
	MONOLCD_UTF16_LE,
	MONOLCD_UTF16_BE,
	MONOLCD_WINDOWS_1252,
};

/* How far into a terminal's control sequence the text is, by ECMA-48 */
enum monolcd_escape {
	MONOLCD_IN_TEXT,
	MONOLCD_AFTER_ESC,
	MONOLCD_IN_ESCAPE,	/* such as ESC ( B */
	MONOLCD_IN_CSI,		/* such as ESC [ 31 m */
	MONOLCD_IN_STRING,	/* such as ESC ] 0;title BEL */
	MONOLCD_AFTER_OSC,	/* ESC ] */
	/* The Linux console's ESC ] P takes seven hex digits. Add one for each that has come. */
	MONOLCD_IN_PALETTE,
	MONOLCD_LAST_IN_PALETTE = MONOLCD_IN_PALETTE + 6,
};

/* decode.c */
enum monolcd_encoding monolcd_detect(const u8 *bytes, size_t len);
int monolcd_get(enum monolcd_encoding encoding, const u8 *bytes, size_t len, u32 *c);
bool monolcd_escaped(enum monolcd_escape *state, u32 c);
bool monolcd_is_control(u32 c);
int monolcd_decode(const void *file, size_t len, char *text, size_t size);
size_t monolcd_line_start(const void *file, size_t len, unsigned int line);
u32 monolcd_next_char(const char **text);

/* unicode.c */
int monolcd_utf8_get(const u8 *bytes, size_t len, u32 *c);
unsigned int monolcd_utf8_put(u32 c, char bytes[MONOLCD_UTF8_MAX]);
bool monolcd_has_no_width(u32 c);
u32 monolcd_join(u32 letter, u32 mark);
u32 monolcd_plainer(u32 c, u16 *difference);
const u16 *monolcd_spelling(u32 c);
u8 monolcd_nearest(u32 c);

#endif
