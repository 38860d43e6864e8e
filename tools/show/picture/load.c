// SPDX-License-Identifier: GPL-2.0-only
/* Choosing the reader for a file, and saying why a file cannot be shown */

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "picture/picture.h"

#define UTF8_BOM	"\xef\xbb\xbf"
/* An SVG's first element can follow a long comment, such as a licence. */
#define SVG_HEAD_LEN	8192

static bool is_webp(FILE *file)
{
	char head[12] = { 0 };

	return fread(head, sizeof(head), 1, file) && !memcmp(head, "RIFF", 4) &&
	       !memcmp(head + 8, "WEBP", 4);
}

static bool is_svg(FILE *file)
{
	char head[SVG_HEAD_LEN];
	size_t len = fread(head, 1, sizeof(head), file);

	return memmem(head, len, "<svg", 4);
}

/* XBM and SVG are text, which can begin with white space or a byte-order mark. */
static enum picture_error decode_text(struct picture *picture, FILE *file)
{
	int c;

	do
		c = getc(file);
	while (isspace(c) || (c > 0 && strchr(UTF8_BOM, c)));

	if (ungetc(c, file) == '<')
		return is_svg(file) ? PICTURE_IS_SVG : PICTURE_UNKNOWN;

	return read_xbm(picture, file);
}

/* The first byte tells the formats apart, and one byte is what a pipe lets us put back. */
static enum picture_error decode(struct picture *picture, FILE *file)
{
	switch (ungetc(getc(file), file)) {
	case 0x89:
		return read_png(picture, file);
	case 0xff:
		return read_jpeg(picture, file);
	case 'B':
		return read_bmp(picture, file);
	case 'G':
		return read_gif(picture, file);
	case 'P':
		return read_pnm(picture, file);
	case 'R':
		return is_webp(file) ? PICTURE_IS_WEBP : PICTURE_UNKNOWN;
	default:
		return decode_text(picture, file);
	}
}

enum picture_error picture_read(struct picture *picture, FILE *file)
{
	enum picture_error error = decode(picture, file);

	if (error)
		picture_free(picture);
	else
		picture_finish(picture);

	return error;
}

#define CONVERT(kind, package, command) \
	("is not a PNG but " kind "; with the package " package ", run: " command \
	 " | monolcd show --picture -")

/* Read a file, or standard input for "-". On an error, say what is wrong and exit. */
void picture_load(struct picture *picture, const char *path)
{
	static const char *const reasons[] = {
		[PICTURE_UNKNOWN] = "is not a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM picture",
		[PICTURE_DAMAGED] = "is damaged or truncated",
		[PICTURE_TOO_LARGE] = "is too large: the limit is 100 megapixels",
		[PICTURE_TOO_LONG] = "is too large: the limit is 1000000 pixels a side",
		[PICTURE_JPEG_TOO_LONG] = "is too large: a JPEG's limit is 65500 pixels a side",
		[PICTURE_NO_MEMORY] = "is too large for the memory that is free",
		[PICTURE_NEEDS_MAGICK] = "is a BMP, which needs: sudo apt install imagemagick",
		[PICTURE_MAGICK_LIMIT] = "is damaged, or too wide or high for ImageMagick",
		[PICTURE_IS_SVG] = CONVERT("an SVG", "librsvg2-bin", "rsvg-convert -h 64 FILE"),
		[PICTURE_IS_WEBP] = CONVERT("a WebP", "webp", "dwebp -quiet FILE -o -"),
	};
	bool is_stdin = !strcmp(path, "-");
	const char *name = is_stdin ? "standard input" : path;
	FILE *file = is_stdin ? stdin : fopen(path, "rbe");
	enum picture_error error = file ? picture_read(picture, file) : PICTURE_OK;

	if (!file || ferror(file))
		die("cannot read %s: %s", name, strerror(errno));
	if (error)
		die("%s %s", name, reasons[error]);
	if (!is_stdin)
		fclose(file);
}
