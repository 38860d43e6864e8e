/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface of the kernel's charlcd core. Its own header is private to
 * drivers/auxdisplay and is in no header package. Module versions cannot catch
 * a mistake here, so tests/host/test_charlcd.py compares the two.
 */

#ifndef SPLC792A_CHARLCD_H
#define SPLC792A_CHARLCD_H

#define LCD_FLAG_B	0x04
#define LCD_FLAG_C	0x08
#define LCD_FLAG_D	0x10
#define LCD_FLAG_N	0x40
#define LCD_FLAG_L	0x80

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height;
	int width;
	struct {
		unsigned long x;
		unsigned long y;
	} addr;
	void *drvdata;
};

struct charlcd_ops {
	void (*backlight)(struct charlcd *core, enum charlcd_onoff state);
	int (*print)(struct charlcd *core, int byte);
	int (*gotoxy)(struct charlcd *core, unsigned int column, unsigned int row);
	int (*home)(struct charlcd *core);
	int (*clear_display)(struct charlcd *core);
	int (*init_display)(struct charlcd *core);
	int (*shift_cursor)(struct charlcd *core, enum charlcd_shift_dir way);
	int (*shift_display)(struct charlcd *core, enum charlcd_shift_dir way);
	int (*display)(struct charlcd *core, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *core, enum charlcd_onoff state);
	int (*blink)(struct charlcd *core, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *core, enum charlcd_fontsize font);
	int (*lines)(struct charlcd *core, enum charlcd_lines count);
	int (*redefine_char)(struct charlcd *core, char *escape);
};

/*
 * The argument was added in the middle of the stable series. Always pass 0: a
 * core from before then ignores it.
 */
struct charlcd *charlcd_alloc(unsigned int extra);
void charlcd_free(struct charlcd *core);
int charlcd_register(struct charlcd *core);
int charlcd_unregister(struct charlcd *core);

#endif
