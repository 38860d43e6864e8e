// SPDX-License-Identifier: GPL-2.0-only
/* Collecting a picture's pixels as they are decoded, and finding out what kind it is */

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "picture/picture.h"

/* Along each side. A large picture gets over half as many: four for each of 128 dots. */
#define MAX_TILES	1024

/*
 * Linux grants more memory than it has, and kills a process when that is used. So a
 * large need is compared with this first. Return: bytes, or LLONG_MAX if not known.
 */
long long picture_available_memory(void)
{
	FILE *file = fopen("/proc/meminfo", "re");
	long long kib, bytes = LLONG_MAX;
	char line[128];

	if (!file)
		return bytes;

	while (fgets(line, sizeof(line), file)) {
		if (sscanf(line, "MemAvailable: %lld", &kib) == 1)
			bytes = kib * 1024;
	}
	fclose(file);

	return bytes;
}

enum picture_error picture_check_size(long long width, long long height)
{
	if (width < 1 || height < 1)
		return PICTURE_DAMAGED;
	if (width > PICTURE_MAX_PIXELS / height)
		return PICTURE_TOO_LARGE;
	if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE)
		return PICTURE_TOO_LONG;

	return PICTURE_OK;
}

enum picture_error picture_begin(struct picture *picture, long long width, long long height,
				 bool has_alpha)
{
	enum picture_error error = picture_check_size(width, height);
	long long tiles_len;

	if (error)
		return error;

	picture->width = width;
	picture->height = height;
	while (width > MAX_TILES << picture->shift_x)
		picture->shift_x++;
	while (height > MAX_TILES << picture->shift_y)
		picture->shift_y++;
	picture->columns = DIV_ROUND_UP(width, 1 << picture->shift_x);
	picture->rows = DIV_ROUND_UP(height, 1 << picture->shift_y);
	picture->pitch = DIV_ROUND_UP(width, 8);

	tiles_len = picture->columns * picture->rows * sizeof(struct tile);
	picture->spare_memory = picture_available_memory() - (has_alpha ? 2 : 1) * tiles_len -
				height * (long long)picture->pitch;
	if (picture->spare_memory <= 0)
		return PICTURE_NO_MEMORY;

	picture->tiles = allocate(tiles_len, 1);
	if (has_alpha)
		picture->light_tiles = allocate(tiles_len, 1);
	picture->bits = allocate(height, picture->pitch);

	return PICTURE_OK;
}

static u8 dark_ink(struct pixel pixel)
{
	return (255 - pixel.grey) * pixel.alpha / 255;
}

static u8 light_ink(struct pixel pixel)
{
	return pixel.grey * pixel.alpha / 255;
}

static void add_ink(struct tile *tile, u8 ink)
{
	tile->sum += ink;
	tile->most = MAX(tile->most, ink);
	tile->most_blank = MAX(tile->most_blank, 255 - ink);
}

static bool same_colour(struct pixel a, struct pixel b)
{
	return a.alpha == b.alpha && (a.grey == b.grey || !a.alpha);
}

static void add_bit(struct picture *picture, int x, int y, struct pixel pixel)
{
	int i = 0;

	while (i < picture->colour_count && !same_colour(picture->colours[i], pixel))
		i++;

	if (i == ARRAY_SIZE(picture->colours)) {
		free(picture->bits);
		picture->bits = NULL;
		return;
	}
	if (i == picture->colour_count)
		picture->colours[picture->colour_count++] = pixel;
	picture->bits[y * picture->pitch + x / 8] |= i << x % 8;
}

/* Add a row's pixels from @x to its end. An interlaced file has only every @step-th at a time. */
void picture_add(struct picture *picture, int y, int x, int step, const struct pixel *pixels)
{
	int first_tile = (y >> picture->shift_y) * picture->columns;

	for (; x < picture->width; x += step) {
		int tile = first_tile + (x >> picture->shift_x);
		struct pixel pixel = *pixels++;

		add_ink(&picture->tiles[tile], dark_ink(pixel));
		if (picture->bits)
			add_bit(picture, x, y, pixel);
		if (!picture->light_tiles)
			continue;

		add_ink(&picture->light_tiles[tile], light_ink(pixel));
		if (pixel.alpha < 128)
			picture->clear++;
		else if (pixel.grey < 128)
			picture->dark++;
		else
			picture->light++;
	}
}

static bool is_clear(const struct picture *picture, int tile)
{
	return picture->tiles[tile].most + picture->light_tiles[tile].most < 128;
}

static bool is_beside_clear(const struct picture *picture, int tile)
{
	int x = tile % picture->columns, y = tile / picture->columns;

	return (x > 0 && is_clear(picture, tile - 1)) ||
	       (y > 0 && is_clear(picture, tile - picture->columns)) ||
	       (x + 1 < picture->columns && is_clear(picture, tile + 1)) ||
	       (y + 1 < picture->rows && is_clear(picture, tile + picture->columns));
}

/*
 * Return: whether over two thirds of the edge of the opaque parts is dark. A shadow
 * on one side of a light shape darkens only half of its edge.
 */
static bool has_dark_outline(const struct picture *picture)
{
	int edge = 0, dark = 0;

	for (int tile = 0; tile < picture->columns * picture->rows; tile++) {
		if (is_clear(picture, tile) || !is_beside_clear(picture, tile))
			continue;

		edge++;
		dark += picture->tiles[tile].most >= MIN(picture->light_tiles[tile].most, 128);
	}

	return 3 * dark > 2 * edge;
}

/*
 * Return: whether this is a light shape on a transparent ground, whose light parts
 * must be the ink. A picture with only a little transparency, such as a white card
 * with rounded corners, keeps its dark parts as the ink. So does outlined art.
 */
static bool is_light_on_clear(const struct picture *picture)
{
	return picture->light > picture->dark && picture->clear > picture->dark &&
	       picture->clear > picture->light / 32 && !has_dark_outline(picture);
}

static int gcd(int a, int b)
{
	return b ? gcd(b, a % b) : a;
}

/* The places along one axis where the colour changes */
struct edges {
	int first, last;
	int spacing;	/* divides the distance between any two */
	bool any;
};

static void add_edge(struct edges *edges, int at)
{
	if (!edges->any)
		*edges = (struct edges){ at, at, 0, true };
	if (edges->spacing != 1)
		edges->spacing = gcd(edges->spacing, abs(at - edges->first));
	edges->first = MIN(edges->first, at);
	edges->last = MAX(edges->last, at);
}

/*
 * Find the content of a picture of two colours, and the size of its square cells. The
 * first pixel gives the border's colour, and everything outside the picture has it too.
 */
static void find_cells(struct picture *picture)
{
	bool border = picture_bit(picture, 0, 0), has_content = false;
	struct edges across = { 0 }, down = { 0 };

	for (int y = 0; y < picture->height; y++) {
		const u8 *row = picture->bits + y * picture->pitch;
		bool previous = border, had_content = has_content;

		if (y && !memcmp(row, row - picture->pitch, picture->pitch))
			continue;

		has_content = false;
		for (int x = 0; x <= picture->width; x++) {
			bool bit = x < picture->width ? picture_bit(picture, x, y) : border;

			if (bit != previous)
				add_edge(&across, x);
			has_content |= bit != border;
			previous = bit;
		}
		if (has_content || had_content)
			add_edge(&down, y);
	}
	if (has_content)
		add_edge(&down, picture->height);

	picture->content = (struct area){ across.first, down.first, across.last - across.first,
					  down.last - down.first };
	picture->cell = gcd(across.spacing, down.spacing);
}

/* Call this when all the pixels have been added. */
void picture_finish(struct picture *picture)
{
	u8 (*ink)(struct pixel pixel) = dark_ink;

	if (is_light_on_clear(picture)) {
		free(picture->tiles);
		picture->tiles = picture->light_tiles;
		ink = light_ink;
	} else {
		free(picture->light_tiles);
	}
	picture->light_tiles = NULL;

	if (picture->bits && picture->colour_count == 2) {
		picture->ink = ink(picture->colours[1]) > ink(picture->colours[0]);
		find_cells(picture);
		picture->grid = gcd(gcd(picture->cell, gcd(picture->width, picture->height)),
				    gcd(picture->content.x, picture->content.y));
	} else {
		free(picture->bits);
		picture->bits = NULL;
	}
}

void picture_free(struct picture *picture)
{
	free(picture->tiles);
	free(picture->light_tiles);
	free(picture->bits);
	*picture = (struct picture){ 0 };
}
