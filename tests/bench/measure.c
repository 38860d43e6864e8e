// SPDX-License-Identifier: GPL-2.0-only
/*
 * measure TARGET BEFORE AFTER NODE RUNS
 *
 * Write the file BEFORE to TARGET, and then, while counting, the file AFTER.
 * For each of several runs, print a line with the time of that write, the
 * instructions that it caused, those of an idle spell that is just as long, and
 * the state of the simulator's NODE.
 *
 * Drivers work in other threads, so every instruction of the CPU is counted.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/perf_event.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* Longer than any of the drivers defers its work */
#define SETTLE_US	70000

struct content {
	ssize_t len;
	char data[65536];
};

static int open_or_die(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

static void load(struct content *content, const char *path)
{
	int fd = open_or_die(path, O_RDONLY);

	content->len = read(fd, content->data, sizeof(content->data));
	if (content->len < 0)
		err(1, "%s", path);
	close(fd);
}

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* Return: the instructions for writing @content, or for idling if that is NULL. */
static long long count(int counter, int target, const struct content *content)
{
	long long start, end;

	lseek(target, 0, SEEK_SET);
	if (read(counter, &start, sizeof(start)) < 0)
		err(1, "counter");
	if (content && write(target, content->data, content->len) != content->len)
		err(1, "write");
	usleep(SETTLE_US);
	if (read(counter, &end, sizeof(end)) < 0)
		err(1, "counter");

	return end - start;
}

/* The kernel's own DRM drivers stay dark until a mode is set. */
static void set_mode(int target)
{
	struct fb_var_screeninfo var;

	if (ioctl(target, FBIOGET_VSCREENINFO, &var))
		return;
	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	if (ioctl(target, FBIOPUT_VSCREENINFO, &var))
		err(1, "mode set");
}

int main(int argc, char **argv)
{
	struct perf_event_attr event = {
		.type = PERF_TYPE_HARDWARE,
		.size = sizeof(event),
		.config = PERF_COUNT_HW_INSTRUCTIONS,
	};
	static struct content before, after, state;
	int counter, target, node, run;

	if (argc != 6)
		errx(2, "usage: measure TARGET BEFORE AFTER NODE RUNS");

	counter = syscall(SYS_perf_event_open, &event, -1, 0, -1, 0);
	if (counter < 0)
		err(1, "perf_event_open");
	target = open_or_die(argv[1], O_WRONLY);
	load(&before, argv[2]);
	load(&after, argv[3]);
	node = open_or_die(argv[4], O_WRONLY);
	set_mode(target);

	for (run = atoi(argv[5]); run > 0; run--) {
		long long idle, started, busy;

		count(counter, target, &before);
		idle = count(counter, target, NULL);
		if (write(node, "clear", strlen("clear")) < 0)
			err(1, "%s", argv[4]);
		started = now_ns();
		busy = count(counter, target, &after);

		load(&state, argv[4]);
		printf("%lld %lld %lld %.*s", started, busy, idle, (int)state.len, state.data);
	}

	return 0;
}
