// SPDX-License-Identifier: GPL-2.0-only

#include "text/pen.h"

#define SGR_RESET		0
#define SGR_REVERSE		7
#define SGR_NO_REVERSE		27
#define SGR_FOREGROUND		38
#define SGR_BACKGROUND		48
#define SGR_UNDERLINE_COLOUR	58
/* After one of those three: red, green and blue follow. Otherwise a colour's number does. */
#define SGR_RGB			2

/* Act on ESC [ ... m. A 7 or a 0 that is part of a colour means nothing here. */
void pen_set_rendition(struct pen *pen, const int *parameters, int count)
{
	for (int i = 0; i < count; i++) {
		switch (parameters[i]) {
		case SGR_REVERSE:
			pen->reverse = true;
			break;
		case SGR_RESET:
		case SGR_NO_REVERSE:
			pen->reverse = false;
			break;
		case SGR_FOREGROUND:
		case SGR_BACKGROUND:
		case SGR_UNDERLINE_COLOUR:
			i += i + 1 < count && parameters[i + 1] == SGR_RGB ? 4 : 2;
			break;
		}
	}
}

u32 pen_translate(const struct pen *pen, u32 c)
{
	/* What the VT100 draws for the characters from _ to n, and from o to ~ */
	static const wchar_t first[] = L" ◆▒␉␌␍␊°±␤␋┘┐┌└┼";
	static const wchar_t second[] = L"⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

	if (!pen->draws_lines[pen->uses_g1] || c < '_' || c > '~')
		return c;

	return c < 'o' ? first[c - '_'] : second[c - 'o'];
}
