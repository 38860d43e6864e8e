// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two threads write escapes through one descriptor of /dev/lcd. Each write moves the
 * cursor, goes on with escapes that fill the core's buffer, and ends with a word. Print
 * the file that the argument names, the LCD's message, after each round.
 */

#include <err.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#define ROUNDS	50
#define ESCAPES	400

static int lcd;
static pthread_barrier_t ready;

static void *write_row(void *row)
{
	char text[ESCAPES * 25 + 32];
	int i, len = sprintf(text, "\033[Lx0y%s;", (char *)row);

	/* The core gives up on an unknown escape when its buffer is full. */
	for (i = 0; i < ESCAPES; i++)
		len += sprintf(text + len, "\033%024d", 0);
	len += sprintf(text + len, "row%s", (char *)row);

	pthread_barrier_wait(&ready);
	for (i = 0; i < 10; i++) {
		if (write(lcd, text, len) != len)
			err(1, "write");
	}

	return NULL;
}

static void print_file(const char *path)
{
	int fd = open(path, O_RDONLY);
	char text[256];
	int len = read(fd, text, sizeof(text));

	if (len < 0)
		err(1, "%s", path);
	printf("%.*s", len, text);
	close(fd);
}

int main(int argc, char **argv)
{
	pthread_t other;
	int round;

	lcd = open("/dev/lcd", O_WRONLY);
	if (lcd < 0 || argc != 2)
		err(1, "/dev/lcd");

	pthread_barrier_init(&ready, NULL, 2);
	for (round = 0; round < ROUNDS; round++) {
		if (write(lcd, "\f", 1) != 1 || pthread_create(&other, NULL, write_row, "1"))
			err(1, "round %d", round);
		write_row("0");
		pthread_join(other, NULL);
		print_file(argv[1]);
	}

	return 0;
}
