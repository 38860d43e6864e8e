/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HT162X_TEXT_H
#define HT162X_TEXT_H

#include <linux/types.h>

#define HT162X_MAX_MESSAGE	255
#define HT162X_MAX_SEGMENTS	16

/* The only character of a text that is not ASCII */
#define HT162X_DEGREE		0xb0

/* The dots of a digit. A place that the glass map leaves out has no segments. */
struct ht162x_digit {
	u8 count;		/* 0, 7, 14 or 16 */
	u8 segments[HT162X_MAX_SEGMENTS];
	bool has_point;
	u8 point;
};

struct ht162x_text {
	unsigned int len;
	u8 chars[HT162X_MAX_MESSAGE];
};

int ht162x_parse_ram(const char *buf, size_t len, u8 *ram, unsigned int size);
int ht162x_parse_message(const char *buf, size_t len, struct ht162x_text *text);
unsigned int ht162x_draw_text(u8 *ram, const struct ht162x_digit *digits, unsigned int count,
			      const struct ht162x_text *text, unsigned int start);
bool ht162x_text_fits(const struct ht162x_digit *digits, unsigned int count,
		      const struct ht162x_text *text);

#endif
