// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "loop.h"
#include "text/font.h"

/* Return: whether a pipe holds text that was probably meant to go beside the picture. */
static bool leaves_input_unread(const struct config *config)
{
	struct stat input, picture;
	int waiting = 0;

	if (!is_picture_alone(config) || !strcmp(config->picture, "-") ||
	    fstat(STDIN_FILENO, &input) || !S_ISFIFO(input.st_mode) ||
	    stat(config->picture, &picture) || picture.st_ino == input.st_ino)
		return false;

	return !ioctl(STDIN_FILENO, FIONREAD, &waiting) && waiting;
}

int main(int argc, char **argv)
{
	struct config config = { 0 };
	int status;

	parse_config(argc, argv, &config);

	/* Otherwise the first file that is opened would be taken for the input. */
	if (config.reads_input && fcntl(STDIN_FILENO, F_GETFD) < 0)
		die("cannot read the input: %m");
	if (config.font)
		font_open_user(config.font);

	status = show(&config);
	if (leaves_input_unread(&config))
		say("the text on standard input was left unread; add --stdin to show it");

	return status;
}
