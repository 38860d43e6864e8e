// SPDX-License-Identifier: GPL-2.0-only
/* BMP has many variants and no small library that reads them all, so ImageMagick converts it. */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "picture/picture.h"

/* The file's header, and the start of the picture's, up to its height */
#define HEADER_LEN	26
/* In the oldest variant the picture's header has this length, and the sizes have 16 bits. */
#define CORE_HEADER_LEN	12
#define INFO_HEADER_LEN	40
#define LAST_HEADER_LEN	124

/* Where the fields are in the file */
#define FILE_LEN_AT	2
#define PIXELS_START_AT	10
#define VARIANT_AT	14
#define WIDTH_AT	18
#define PIXELS_LEN_AT	34

/* A file needs at most this much for each pixel, and for its headers and colour profile. */
#define MAX_PIXEL_LEN	4
#define MAX_OTHER_LEN	(4 << 20)

/* Version 7 is "magick", and version 6 is "convert". The shell's status is 127 for neither. */
#define CONVERT		"exec $(command -v magick || echo convert) -regard-warnings bmp:- " \
			"-strip png:- 2>/dev/null"
#define NOT_FOUND	127
/* Our copy of the file, ImageMagick's copy, and its eight bytes for each pixel */
#define MEMORY_PER_PIXEL	(2 * MAX_PIXEL_LEN + 8)
/* The limit in Debian 12's policy.xml */
#define MAGICK_MAX_SIDE	16000

static int32_t little_endian(const u8 *bytes, int size)
{
	u32 number = 0;

	while (size--)
		number = number << 8 | bytes[size];

	return number;
}

static void put_little_endian(u8 *bytes, u32 number)
{
	for (int i = 0; i < 4; i++)
		bytes[i] = number >> 8 * i;
}

/*
 * Many programs write wrong length fields, which ImageMagick refuses. With the true
 * lengths in their place, it still finds out whether any pixels are missing.
 */
static void correct_lengths(u8 *bmp, size_t len)
{
	u32 start = little_endian(bmp + PIXELS_START_AT, 4);

	put_little_endian(bmp + FILE_LEN_AT, len);
	if (little_endian(bmp + VARIANT_AT, 4) >= INFO_HEADER_LEN && start < len)
		put_little_endian(bmp + PIXELS_LEN_AT, len - start);
}

/* In a child process, whose standard output gets the PNG. Return: its exit status. */
static int convert(const u8 *bmp, size_t len)
{
	FILE *magick = popen(CONVERT, "w");
	int status;

	if (!magick)
		return EXIT_FAILURE;

	signal(SIGPIPE, SIG_IGN);
	fwrite(bmp, 1, len, magick);
	status = pclose(magick);

	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}

static enum picture_error read_converted(struct picture *picture, const u8 *bmp, size_t len)
{
	enum picture_error error;
	int ends[2], status = 0;
	FILE *png;
	pid_t pid;

	/* If our parent left this ignored, there would be no status to wait for. */
	signal(SIGCHLD, SIG_DFL);
	pid = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (pid < 0)
		die("cannot start ImageMagick: %m");
	if (!pid) {
		dup2(ends[1], STDOUT_FILENO);
		_exit(convert(bmp, len));
	}

	close(ends[1]);
	png = fdopen(ends[0], "rb");
	if (!png)
		die("out of memory");
	error = read_png(picture, png);
	fclose(png);
	waitpid(pid, &status, 0);

	if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND)
		return PICTURE_NEEDS_MAGICK;

	return error || status ? PICTURE_DAMAGED : PICTURE_OK;
}

static enum picture_error read_rest(struct picture *picture, const u8 *header, FILE *file,
				    size_t max_len)
{
	u8 *bmp = allocate(max_len, 1);
	size_t len = HEADER_LEN + fread(bmp + HEADER_LEN, 1, max_len - HEADER_LEN, file);
	enum picture_error error;

	memcpy(bmp, header, HEADER_LEN);
	correct_lengths(bmp, len);
	error = read_converted(picture, bmp, len);
	free(bmp);

	return error;
}

enum picture_error read_bmp(struct picture *picture, FILE *file)
{
	u8 header[HEADER_LEN] = { 0 };
	size_t len = fread(header, 1, sizeof(header), file);
	int variant = little_endian(header + VARIANT_AT, 4);
	int size = variant == CORE_HEADER_LEN ? 2 : 4;
	long long width = little_endian(header + WIDTH_AT, size);
	/* A negative height means that the top row comes first. */
	long long height = llabs(little_endian(header + WIDTH_AT + size, size));
	enum picture_error error;

	if (memcmp(header, "BM", 2) || variant < 0 || variant > LAST_HEADER_LEN)
		return PICTURE_UNKNOWN;
	if (len < sizeof(header))
		return PICTURE_DAMAGED;

	error = picture_check_size(width, height);
	if (error)
		return error;
	if (width * height * MEMORY_PER_PIXEL > picture_available_memory())
		return PICTURE_NO_MEMORY;

	error = read_rest(picture, header, file, width * height * MAX_PIXEL_LEN + MAX_OTHER_LEN);
	if (error == PICTURE_DAMAGED && MAX(width, height) >= MAGICK_MAX_SIDE)
		return PICTURE_MAGICK_LIMIT;

	return error;
}
