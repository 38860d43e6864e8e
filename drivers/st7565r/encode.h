/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef ST7565R_ENCODE_H
#define ST7565R_ENCODE_H

#include <linux/types.h>

/* RAM is 132 columns of eight 8-dot pages, and a ninth page for icons. */
#define ST7565R_COLUMNS		132
#define ST7565R_ROWS		64
#define ST7565R_PAGES		9

#define ST7565R_MAX_CONTRAST	63
#define ST7565R_MAX_RATIO	7

/* Booster, regulator and follower, which start in that order */
#define ST7565R_SUPPLIES	3

struct st7565r_settings {
	u32 bias;
	u32 ratio;
	u32 contrast;
	u32 booster;
	u32 segment_reverse;
	u32 com_reverse;
	u32 start_line;
	bool invert;
};

/*
 * Bytes to send with A0 low. A command with an argument starts at an even
 * offset, so a split at any even length keeps the two together.
 */
struct st7565r_commands {
	u8 len;
	u8 bytes[15];
};

unsigned int st7565r_max_contrast(unsigned int ratio);
unsigned int st7565r_max_gap(u32 hz);

struct st7565r_commands st7565r_encode_resync(void);
struct st7565r_commands st7565r_encode_settings(const struct st7565r_settings *settings);
struct st7565r_commands st7565r_encode_contrast(unsigned int contrast);
struct st7565r_commands st7565r_encode_invert(bool invert);
struct st7565r_commands st7565r_encode_power(unsigned int supplies);
struct st7565r_commands st7565r_encode_sleep(void);
struct st7565r_commands st7565r_encode_wake(void);
struct st7565r_commands st7565r_encode_display_on(void);
struct st7565r_commands st7565r_encode_address(unsigned int page, unsigned int column,
					       bool same_page);

#endif
