// SPDX-License-Identifier: GPL-2.0-only
/* Which character each code of a ROM shows. */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "rom.h"

#define SPLC792A_KANA_CODE	0xa1
#define SPLC792A_HALF_WIDTH	0xff61
#define SPLC792A_KANA_ROW	21
#define SPLC792A_KANA		(3 * SPLC792A_KANA_ROW)

const char *const splc792a_rom_names[SPLC792A_ROMS] = {
	[SPLC792A_ROM_ASCII] = "ascii",
	[SPLC792A_ROM_JAPANESE] = "japanese",
	[SPLC792A_ROM_ST7032] = "st7032",
};

/* Codes a1 to df, by JIS X 0201. Unicode's half-width forms are in the same order. */
static const u16 *const splc792a_kana[] = {
	L"。「」、・ヲァィゥェォャュョッーアイウエオ",
	L"カキクケコサシスセソタチツテトナニヌネノハ",
	L"ヒフヘホマミムメモヤユヨラリルレロワン゛゜",
};

/*
 * The rest of the ST7032-0D, model-labelled from the dot patterns in its data
 * sheet. Codes below 10 are left out, as the glass decides how many of them
 * CGRAM replaces, and so is e7, which is uncertain.
 */
static const struct {
	u8 code;
	u8 count;
	const u16 *characters;
} splc792a_st7032[] = {
	{ 0x10, 16, L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα" },
	{ 0x7e, 2,  L"→←" },
	{ 0x80, 16, L"ÇüéâäàåçêëèïîìÄÅ" },
	{ 0x90, 16, L"ÉæÆôöòûùÿÖÜñÑªº¿" },
	{ 0xe0, 7,  L"áíóú¢£¥" },
	{ 0xe8, 8,  L"ƒ¡ÃãÕõØø" },
	{ 0xf0, 16, L"˙¨°ˋ´½¼×÷≤≥«»≠√‾" },
};

/* Japanese ROMs have a yen sign and an arrow for the backslash and the tilde. */
static bool splc792a_in_every_rom(u16 c)
{
	return c >= ' ' && c < '~' && c != '\\';
}

/* Return: the character that @code is known to show, or 0. */
u16 splc792a_rom_char(enum splc792a_rom rom, u8 code)
{
	unsigned int i, at = code - SPLC792A_KANA_CODE;

	if (splc792a_in_every_rom(code))
		return code;
	if (rom >= SPLC792A_ROM_JAPANESE && at < SPLC792A_KANA)
		return splc792a_kana[at / SPLC792A_KANA_ROW][at % SPLC792A_KANA_ROW];

	for (i = 0; rom == SPLC792A_ROM_ST7032 && i < ARRAY_SIZE(splc792a_st7032); i++) {
		at = code - splc792a_st7032[i].code;
		if (at < splc792a_st7032[i].count)
			return splc792a_st7032[i].characters[at];
	}

	return 0;
}

/* Return: the code that is known to show @cell, or -ENOENT. */
int splc792a_rom_code(enum splc792a_rom rom, u16 cell)
{
	unsigned int at = cell - SPLC792A_HALF_WIDTH;
	int code;

	if (splc792a_is_code(cell) || splc792a_in_every_rom(cell))
		return cell & 0xff;
	if (rom == SPLC792A_ROM_ASCII)
		return -ENOENT;
	if (at < SPLC792A_KANA)
		return SPLC792A_KANA_CODE + at;

	for (code = 0; code <= U8_MAX; code++) {
		if (splc792a_rom_char(rom, code) == cell)
			return code;
	}

	return -ENOENT;
}
