/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of the input to lines of text */

#ifndef SHOW_TERMINAL_H
#define SHOW_TERMINAL_H

#include "text/pen.h"
#include "text/text.h"

#define TERMINAL_PARAMETERS	32

enum terminal_change {
	TERMINAL_UNCHANGED,
	TERMINAL_CLEARED,	/* and new text will probably follow */
	TERMINAL_CHANGED,
};

/* It starts as all zeros. */
struct terminal {
	struct line *rows[TEXT_LINES];	/* allocated when first used */
	int used;			/* the rows from here on are empty */
	int row, column;
	int saved_row, saved_column;
	struct pen pen, saved_pen;
	int top, bottom;		/* the rows that scroll; all of them if bottom is 0 */
	enum terminal_change change;	/* since terminal_drawn() */

	bool live;		/* the cursor's row shows although it has not ended */
	bool addressed;		/* the writer moves between rows, so it expects a real terminal */
	bool form_feed;		/* the cursor's row will start a new screen */
	bool inserting;
	bool overflowed;	/* there have been more lines than rows */
	u32 last;		/* the last character printed */

	bool after_cr;		/* text that comes now starts a line, or replaces one */
	bool meter;		/* a line has been drawn that the text after a CR will replace */
	int cr_lines;		/* the rows just above the cursor that ended in a lone CR */

	enum monolcd_escape escape;
	int parameters[TERMINAL_PARAMETERS];
	int parameter;
	bool has_colon;		/* as in a colour such as 38:5:7 */
	u32 intermediate;	/* the character after an ESC, as in ESC ( 0 */
	bool is_private;	/* the sequence is none of ECMA-48's own */
};

/* It starts as all zeros. */
struct input {
	bool started;			/* the place for a byte-order mark has passed */
	enum monolcd_encoding encoding;
	bool non_ascii;			/* the line so far has such a character */
	u8 pending[MONOLCD_UTF8_MAX];	/* the start of a character */
	size_t len;
};

/* terminal.c */
void terminal_put(struct terminal *term, u32 c);
void terminal_end(struct terminal *term);
bool terminal_hides_line(const struct terminal *term);
void terminal_text(struct terminal *term, const bool big[TEXT_LINES], struct text *text);
void terminal_drawn(struct terminal *term);

/* input.c */
void input_feed(struct input *input, struct terminal *term, const void *bytes, size_t len);
void input_end(struct input *input, struct terminal *term);
void input_arguments(struct terminal *term, char *const *lines, int count);

#endif
