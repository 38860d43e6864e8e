// SPDX-License-Identifier: GPL-2.0-only
/* The cells that a character takes, and the ways in which each can be shown. */

#include <linux/limits.h>

#include "cells.h"
#include "font.h"

#define SPLC792A_VOICED_MARK		0x309b
#define SPLC792A_SEMI_VOICED_MARK	0x309c
#define SPLC792A_UNKNOWN_CHAR		0xfffd

/* Return: how many @cells @c takes: two for ℃, or for ジ where the ROM has シ and ゛. */
unsigned int splc792a_spell(enum splc792a_rom rom, u32 c, u16 cells[MONOLCD_MAX_SPELLING])
{
	const u16 *spelling;
	unsigned int count;
	u16 difference;
	u32 plain;

	/* Nothing past U+FFFF has a drawing or a stand-in. */
	cells[0] = c > U16_MAX ? SPLC792A_UNKNOWN_CHAR : c;
	if (splc792a_rom_code(rom, cells[0]) >= 0)
		return 1;

	spelling = monolcd_spelling(c);
	if (spelling && !splc792a_font_drawing(c)) {
		for (count = 0; spelling[count]; count++)
			cells[count] = spelling[count];
		return count;
	}

	plain = monolcd_plainer(c, &difference);
	if (rom == SPLC792A_ROM_ASCII ||
	    (difference != MONOLCD_VOICED && difference != MONOLCD_SEMI_VOICED))
		return 1;

	cells[0] = plain;
	cells[1] = difference == MONOLCD_VOICED ? SPLC792A_VOICED_MARK : SPLC792A_SEMI_VOICED_MARK;

	return 2;
}

/* Go from @cell towards ASCII until the ROM has it, noting the first drawing on the way. */
struct splc792a_look splc792a_look(enum splc792a_rom rom, u16 cell)
{
	struct splc792a_look look = { .loss = SPLC792A_LOSES_DETAIL };
	u16 difference;
	int code;

	while ((code = splc792a_rom_code(rom, cell)) < 0) {
		if (!look.drawing)
			look.drawing = splc792a_font_drawing(cell);

		cell = monolcd_plainer(cell, &difference);
		if (!cell) {
			cell = '?';
			look.loss = SPLC792A_LOSES_ALL;
		} else if (look.drawing && difference == MONOLCD_ROUGH) {
			look.loss = SPLC792A_LOSES_SHAPE;
		}
	}
	look.code = code;

	return look;
}

/* Return: the length of @text, which is @cells in UTF-8 less the blanks at their end. */
size_t splc792a_read_cells(enum splc792a_rom rom, const u16 *cells, unsigned int count, char *text)
{
	size_t len = 0, end = 0;

	while (count--) {
		u16 c = *cells++;

		if (splc792a_is_code(c))
			c = splc792a_rom_char(rom, c & 0xff) ?: SPLC792A_UNKNOWN_CHAR;
		len += monolcd_utf8_put(c, text + len);
		if (c != ' ')
			end = len;
	}

	return end;
}
