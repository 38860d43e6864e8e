// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pixel fonts in outline files. Their letters are made of squares, and are crisp
 * only if each square is a whole number of dots.
 */

#include <math.h>
#include <stdlib.h>

#include "text/face.h"

#define SAMPLE		"AHSaegs028"
/* A finer grid than this many squares to the em is not a pixel font's. */
#define FINEST_GRID	48
/* How far from the grid a corner may be, in squares, as the file's units are whole numbers */
#define TOLERANCE	0.15

static FT_Outline *load_outline(FT_Face face, u32 c)
{
	if (FT_Load_Char(face, c, FT_LOAD_NO_SCALE) ||
	    face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
		return NULL;

	return &face->glyph->outline;
}

/* Note the shortest and longest edges. Return: false if any is a curve or a slope. */
static bool measure_edges(const FT_Outline *outline, long *shortest, long *longest)
{
	for (int contour = 0, i = 0; contour < outline->n_contours; contour++) {
		const FT_Vector *from = &outline->points[outline->contours[contour]];

		for (; i <= outline->contours[contour]; from = &outline->points[i++]) {
			long across = labs(outline->points[i].x - from->x);
			long down = labs(outline->points[i].y - from->y);

			if (FT_CURVE_TAG(outline->tags[i]) != FT_CURVE_TAG_ON || (across && down))
				return false;
			if (across + down)
				*shortest = MIN(*shortest, across + down);
			*longest = MAX(*longest, across + down);
		}
	}

	return true;
}

static bool is_on_grid(long units, double grid)
{
	return fabs(units / grid - round(units / grid)) < TOLERANCE;
}

/* Return: the side of the font's squares, in its own units; or 0 if it is not made of any. */
double grid_find(FT_Face face)
{
	long shortest = face->units_per_EM, longest = 0;
	const FT_Outline *outline;
	double grid;

	for (const char *c = SAMPLE; *c; c++) {
		outline = FT_Get_Char_Index(face, *c) ? load_outline(face, *c) : NULL;
		if (outline && !measure_edges(outline, &shortest, &longest))
			return 0;
	}
	if (longest < shortest || shortest * FINEST_GRID < face->units_per_EM)
		return 0;

	grid = longest / round((double)longest / shortest);
	for (const char *c = SAMPLE; *c; c++) {
		outline = FT_Get_Char_Index(face, *c) ? load_outline(face, *c) : NULL;
		for (int i = 0; outline && i < outline->n_points; i++) {
			if (!is_on_grid(outline->points[i].x - outline->points->x, grid) ||
			    !is_on_grid(outline->points[i].y - outline->points->y, grid))
				return 0;
		}
	}

	return grid;
}

/* Some fonts' grids are half a square off the origin. Each letter must round the same way. */
static FT_Pos snap(FT_Pos units, FT_Pos first, double grid)
{
	return 64 * (lround((units - first) / grid) + lround(first / grid + TOLERANCE));
}

/* Render into the face's glyph, with a dot for each square. Return: false if that fails. */
bool grid_render(FT_Face face, double grid, u32 c)
{
	FT_Outline *outline = load_outline(face, c);

	if (!outline)
		return false;

	/* From the last point, as all of them are measured from the first. */
	for (int i = outline->n_points - 1; i >= 0; i--) {
		outline->points[i].x = snap(outline->points[i].x, outline->points->x, grid);
		outline->points[i].y = snap(outline->points[i].y, outline->points->y, grid);
	}

	return !FT_Render_Glyph(face->glyph, FT_RENDER_MODE_MONO);
}
