/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_STREAM_H
#define SPLC792A_STREAM_H

#include "screen.h"

/* All zeros after any op that is neither print nor gotoxy and moves the cursor */
struct splc792a_stream {
	bool filling;		/* the core is printing blanks to the end of the row */
	bool newline;		/* and that is for an LF, not for ESC[Lk */
	bool returned;		/* the last thing written was a CR */
	u8 returned_from;
};

void splc792a_stream_char_conv(unsigned char table[256]);
unsigned int splc792a_stream_width(const struct splc792a_screen *screen);
bool splc792a_stream_print(struct splc792a_stream *stream, struct splc792a_screen *screen,
			   u8 byte, unsigned long core_x);
void splc792a_stream_gotoxy(struct splc792a_stream *stream, struct splc792a_screen *screen,
			    unsigned long x, unsigned long y);

#endif
