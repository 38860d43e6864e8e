/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SPLC792A_CELLS_H
#define SPLC792A_CELLS_H

#include "../common/decode.h"
#include "rom.h"

/* How much of a character goes with its drawing */
enum splc792a_loss {
	SPLC792A_LOSES_DETAIL,	/* an accent or a stroke */
	SPLC792A_LOSES_SHAPE,	/* there is only a stand-in */
	SPLC792A_LOSES_ALL,
};

/* The best that a cell can show, if it gets a slot, and what it shows if not */
struct splc792a_look {
	u16 drawing;		/* 0 if it needs no slot */
	u8 code;
	u8 loss;
};

unsigned int splc792a_spell(enum splc792a_rom rom, u32 c, u16 cells[MONOLCD_MAX_SPELLING]);
struct splc792a_look splc792a_look(enum splc792a_rom rom, u16 cell);
size_t splc792a_read_cells(enum splc792a_rom rom, const u16 *cells, unsigned int count, char *text);

#endif
