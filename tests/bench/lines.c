// SPDX-License-Identifier: GPL-2.0-only
/*
 * lines FIRST COUNT
 *
 * Print COUNT numbered lines, with a write() for each. Then tell standard error
 * the time at the start and at the end, in nanoseconds.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(int argc, char **argv)
{
	long long start = now_ns();
	int number, end;

	if (argc != 3)
		errx(2, "usage: lines FIRST COUNT");

	number = atoi(argv[1]);
	for (end = number + atoi(argv[2]); number < end; number++) {
		char line[16];
		int len = snprintf(line, sizeof(line), "%06d\n", number);

		if (write(STDOUT_FILENO, line, len) != len)
			err(1, "write");
	}
	fprintf(stderr, "%lld %lld\n", start, now_ns());

	return 0;
}
