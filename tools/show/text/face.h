/* SPDX-License-Identifier: GPL-2.0-only */
/* FreeType's faces, for font.c */

#ifndef SHOW_FACE_H
#define SHOW_FACE_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "text/font.h"

/* face.c */
FT_Face face_get(enum font font);
FT_Face face_get_sized(enum font font, int size);
void face_report_damaged(enum font font);

/* grid.c */
double grid_find(FT_Face face);
bool grid_render(FT_Face face, double grid, u32 c);

#endif
