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
#define LAST_HEADER_LEN	124

/* Version 7 is "magick", and version 6 is "convert". The shell's status is 127 for neither. */
#define CONVERT		"exec $(command -v magick || echo convert) -regard-warnings bmp:- " \
			"-strip png:- 2>/dev/null"
#define NOT_FOUND	127

static int32_t little_endian(const u8 *bytes, int size)
{
	u32 number = 0;

	while (size--)
		number = number << 8 | bytes[size];

	return number;
}

/* In a child process, whose standard output gets the PNG. Return: its exit status. */
static int convert(const u8 *header, FILE *file)
{
	FILE *magick = popen(CONVERT, "w");
	char bytes[BUFSIZ];
	size_t len;
	int status;

	if (!magick)
		return EXIT_FAILURE;

	signal(SIGPIPE, SIG_IGN);
	fwrite(header, 1, HEADER_LEN, magick);
	do
		len = fread(bytes, 1, sizeof(bytes), file);
	while (len && fwrite(bytes, 1, len, magick) == len);
	status = pclose(magick);

	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}

static enum picture_error read_converted(struct picture *picture, const u8 *header, FILE *file)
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
		_exit(convert(header, file));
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

enum picture_error read_bmp(struct picture *picture, FILE *file)
{
	u8 header[HEADER_LEN] = { 0 };
	size_t len = fread(header, 1, sizeof(header), file);
	int variant = little_endian(header + 14, 4), size = variant == CORE_HEADER_LEN ? 2 : 4;

	if (memcmp(header, "BM", 2) || variant < 0 || variant > LAST_HEADER_LEN)
		return PICTURE_UNKNOWN;
	if (len < sizeof(header))
		return PICTURE_DAMAGED;

	/* A negative height means that the top row comes first. */
	return picture_check_size(little_endian(header + 18, size),
				  llabs(little_endian(header + 18 + size, size))) ?:
	       read_converted(picture, header, file);
}
