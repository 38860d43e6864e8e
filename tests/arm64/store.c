// SPDX-License-Identifier: GPL-2.0-only
/* Light the first dots of the panel through a mapping, and exit at once. */

#include <err.h>
#include <fcntl.h>
#include <stddef.h>
#include <string.h>
#include <sys/mman.h>

int main(void)
{
	void *memory = mmap(NULL, 4, PROT_READ | PROT_WRITE, MAP_SHARED,
			    open("/dev/monolcd/fb", O_RDWR), 0);

	if (memory == MAP_FAILED)
		err(1, "/dev/monolcd/fb");
	memset(memory, 0xff, 4);

	return 0;
}
