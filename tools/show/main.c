// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <unistd.h>

#include "loop.h"

int main(int argc, char **argv)
{
	struct config config = { 0 };

	parse_config(argc, argv, &config);

	/* Otherwise the first file that is opened would be taken for the input. */
	if (!config.line_count && !config.picture && fcntl(STDIN_FILENO, F_GETFD) < 0)
		die("cannot read the input: %m");

	return show(&config);
}
