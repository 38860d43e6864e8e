// SPDX-License-Identifier: GPL-2.0-only
/* The formats that are only a list of numbers: Netpbm's PBM, PGM and PPM, and XBM */

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "picture/picture.h"

#define PNM_MAX_SAMPLE	65535
#define WORD_SIZE	256
/* A file is no XBM if it has named no size after this many words. */
#define XBM_MAX_WORDS	1000

struct pnm {
	FILE *file;
	bool is_text;
	bool is_bitmap;
	int channels;
	long max;
};

/* Return: the next character that is neither white space nor part of a comment. */
static int pnm_skip(FILE *file)
{
	bool in_comment = false;
	int c;

	while ((c = getc(file)) != EOF) {
		in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
		if (!in_comment && !isspace(c))
			break;
	}

	return c;
}

/* Return: a decimal number, or -1. The character after it is used up. */
static long pnm_number(FILE *file)
{
	long long number = 0;
	int c = pnm_skip(file);

	if (!isdigit(c))
		return -1;
	for (; isdigit(c); c = getc(file))
		number = MIN(number * 10 + c - '0', INT_MAX);
	if (c == '#')
		ungetc(c, file);

	return number;
}

/* Return: 0 to 255, or -1. */
static int pnm_sample(const struct pnm *pnm)
{
	long value = pnm->is_text ? pnm_number(pnm->file) : getc(pnm->file);

	if (!pnm->is_text && pnm->max > 255 && value >= 0) {
		int low = getc(pnm->file);

		value = low == EOF ? -1 : value << 8 | low;
	}

	return value < 0 || value > pnm->max ? -1 : value * 255 / pnm->max;
}

/* Return: the grey of the pixel in column @x, or -1. @byte carries over within a row. */
static int pnm_pixel(const struct pnm *pnm, int x, int *byte)
{
	int red, green, blue;

	if (pnm->is_bitmap && pnm->is_text) {
		*byte = pnm_skip(pnm->file);
		return *byte == '1' ? 0 : *byte == '0' ? 255 : -1;
	}
	if (pnm->is_bitmap) {
		if (x % 8 == 0)
			*byte = getc(pnm->file);
		return *byte == EOF ? -1 : *byte & 0x80 >> x % 8 ? 0 : 255;
	}
	if (pnm->channels == 1)
		return pnm_sample(pnm);

	red = pnm_sample(pnm);
	green = pnm_sample(pnm);
	blue = pnm_sample(pnm);

	return red < 0 || green < 0 || blue < 0 ? -1 : luma(red, green, blue);
}

enum picture_error read_pnm(struct picture *picture, FILE *file)
{
	int kind = getc(file) == 'P' ? getc(file) - '0' : 0, byte = 0;
	struct pnm pnm = { file, kind <= 3, kind % 3 == 1, kind % 3 ? 1 : 3, 1 };
	enum picture_error error;
	long width, height;
	struct pixel *row;

	if (kind < 1 || kind > 6)
		return PICTURE_UNKNOWN;

	width = pnm_number(file);
	height = pnm_number(file);
	if (!pnm.is_bitmap)
		pnm.max = pnm_number(file);
	if (pnm.max < 1 || pnm.max > PNM_MAX_SAMPLE)
		return PICTURE_DAMAGED;

	error = picture_begin(picture, width, height, false);
	if (error)
		return error;

	row = allocate(width, sizeof(*row));
	for (int y = 0; y < height && !error; y++) {
		for (int x = 0; x < width && !error; x++) {
			int grey = pnm_pixel(&pnm, x, &byte);

			row[x] = (struct pixel){ grey, 255 };
			if (grey < 0)
				error = PICTURE_DAMAGED;
		}
		picture_add(picture, y, 0, 1, row);
	}
	free(row);

	return error;
}

static bool is_word_character(int c)
{
	return isalnum(c) || c == '_';
}

/* With the slash read, skip the rest of a C comment if one follows. */
static void xbm_skip_comment(FILE *file)
{
	int kind = getc(file), previous = 0, c;

	if (kind != '*' && kind != '/') {
		ungetc(kind, file);
		return;
	}

	while ((c = getc(file)) != EOF) {
		if (kind == '/' ? c == '\n' || c == '\r' : previous == '*' && c == '/')
			return;
		previous = c;
	}
}

/* Read a name, a number or one other character. Return: false at the end of the file. */
static bool xbm_word(FILE *file, char word[WORD_SIZE])
{
	int len = 0, c;

	while ((c = getc(file)) == '/' || c == ',' || isspace(c)) {
		if (c == '/')
			xbm_skip_comment(file);
	}

	word[len++] = c;
	while (is_word_character(c) && len < WORD_SIZE - 1) {
		c = getc(file);
		if (is_word_character(c))
			word[len++] = c;
		else
			ungetc(c, file);
	}
	word[len] = '\0';

	return c != EOF || is_word_character((u8)word[0]);
}

/* Return: a number as C writes it, or -1. */
static long xbm_number(FILE *file)
{
	char word[WORD_SIZE], *end;
	long number;

	if (!xbm_word(file, word) || !isdigit((u8)word[0]))
		return -1;
	number = strtol(word, &end, 0);

	return *end ? -1 : number;
}

static bool ends_with(const char *word, const char *ending)
{
	return strlen(word) >= strlen(ending) &&
	       !strcmp(word + strlen(word) - strlen(ending), ending);
}

static enum picture_error xbm_rows(struct picture *picture, FILE *file, int bits)
{
	struct pixel *row = allocate(picture->width, sizeof(*row));
	char word[WORD_SIZE];
	long value = 0;

	for (int y = 0; y < picture->height && value >= 0; y++) {
		for (int x = 0; x < picture->width && value >= 0; x++) {
			if (x % bits == 0)
				value = xbm_number(file);
			row[x] = (struct pixel){ value >> x % bits & 1 ? 0 : 255, 255 };
		}
		picture_add(picture, y, 0, 1, row);
	}
	free(row);

	return value >= 0 && xbm_word(file, word) && word[0] == '}' ? PICTURE_OK : PICTURE_DAMAGED;
}

/* An XBM is C source: NAME_width and NAME_height are defined, and an array follows. */
enum picture_error read_xbm(struct picture *picture, FILE *file)
{
	char word[WORD_SIZE];
	bool defining = false;
	long width = 0, height = 0;
	int bits = 8;

	for (int i = 0; i < XBM_MAX_WORDS && xbm_word(file, word); i++) {
		if (word[0] == '{' && width)
			return picture_begin(picture, width, height, false) ?:
			       xbm_rows(picture, file, bits);

		/* The name is often a file's, and may have been split at a dot or a dash. */
		defining |= !strcmp(word, "define");
		if (defining && ends_with(word, "width"))
			width = xbm_number(file);
		else if (defining && ends_with(word, "height"))
			height = xbm_number(file);
		else if (!strcmp(word, "short"))
			bits = 16;
		else if (!strcmp(word, "char"))
			bits = 8;
	}

	return width ? PICTURE_DAMAGED : PICTURE_UNKNOWN;
}
