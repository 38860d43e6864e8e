// SPDX-License-Identifier: GPL-2.0-only
/*
 * cost call COMMAND...
 *	Run the command. Print its instructions, and its peak memory in KiB.
 * cost stream FILE COMMAND...
 *	Send it one of the file's NUL-separated updates each second. For the second
 *	half of them, print the instructions for an update and the processes that
 *	started. Then print how often it woke in an idle minute.
 * cost steps FILE COMMAND...
 *	Send it the file, whose long line scrolls. In the line's second round, print
 *	the instructions for a step.
 *
 * The counts cover the command, its children and their system calls, but not the
 * drivers' worker threads.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/perf_event.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define UPDATES		20
/* The benchmark's line has begun its second round by then, and takes 0.4 s a step. */
#define SECOND_ROUND_S	21
#define STEP_US		400000
#define FORK_EVENT	"/sys/kernel/debug/tracing/events/sched/sched_process_fork/id"

struct child {
	pid_t pid;
	int input, instructions, switches, forks;
};

static int open_counter(pid_t pid, int type, int config)
{
	struct perf_event_attr event = {
		.size = sizeof(event),
		.type = type,
		.config = config,
		.disabled = 1,
		.enable_on_exec = 1,
		.inherit = 1,
	};
	int fd = syscall(SYS_perf_event_open, &event, pid, -1, -1, 0);

	if (fd < 0)
		err(1, "perf_event_open");

	return fd;
}

static long long read_counter(int fd)
{
	long long count;

	if (read(fd, &count, sizeof(count)) != sizeof(count))
		err(1, "counter");

	return count;
}

static int fork_event(void)
{
	FILE *file = fopen(FORK_EVENT, "r");
	int id;

	if (!file || fscanf(file, "%d", &id) != 1)
		err(1, FORK_EVENT);
	fclose(file);

	return id;
}

static struct child start(char **command)
{
	struct child child;
	int ends[2];
	char go = 0;

	if (pipe(ends))
		err(1, "pipe");

	child.pid = fork();
	if (!child.pid) {
		/* The first byte says that the counters are ready. */
		close(ends[1]);
		if (dup2(ends[0], STDIN_FILENO) == STDIN_FILENO && read(STDIN_FILENO, &go, 1) == 1)
			execvp(command[0], command);
		err(1, "%s", command[0]);
	}

	close(ends[0]);
	child.input = ends[1];
	child.instructions = open_counter(child.pid, PERF_TYPE_HARDWARE,
					  PERF_COUNT_HW_INSTRUCTIONS);
	child.switches = open_counter(child.pid, PERF_TYPE_SOFTWARE,
				      PERF_COUNT_SW_CONTEXT_SWITCHES);
	child.forks = open_counter(child.pid, PERF_TYPE_TRACEPOINT, fork_event());
	if (write(child.input, &go, 1) != 1)
		err(1, "write");

	return child;
}

/* Return: its peak memory in KiB. */
static long finish(const struct child *child)
{
	struct rusage usage;
	int status;

	close(child->input);
	if (wait4(child->pid, &status, 0, &usage) < 0 || status)
		errx(1, "the command failed");

	return usage.ru_maxrss;
}

static void send_updates(const struct child *child, const char **next, int count)
{
	while (count--) {
		if (write(child->input, *next, strlen(*next)) <= 0)
			errx(1, "too few updates, or the command has ended");
		*next += strlen(*next) + 1;
		sleep(1);
	}
}

static const char *load(const char *path)
{
	static char updates[65536];

	if (read(open(path, O_RDONLY), updates, sizeof(updates) - 1) < 0)
		err(1, "%s", path);

	return updates;
}

static void steps(const char *path, char **command)
{
	const char *next = load(path);
	struct child child = start(command);
	long long instructions;

	send_updates(&child, &next, 1);
	sleep(SECOND_ROUND_S - 1);
	instructions = -read_counter(child.instructions);
	usleep(UPDATES * STEP_US);
	instructions += read_counter(child.instructions);
	finish(&child);
	printf("%lld\n", instructions / UPDATES);
}

static void stream(const char *path, char **command)
{
	const char *next = load(path);
	long long instructions, switches, forks;
	struct child child;

	child = start(command);
	send_updates(&child, &next, UPDATES);
	instructions = -read_counter(child.instructions);
	forks = -read_counter(child.forks);
	send_updates(&child, &next, UPDATES);
	instructions += read_counter(child.instructions);
	forks += read_counter(child.forks);

	switches = -read_counter(child.switches);
	sleep(60);
	switches += read_counter(child.switches);
	finish(&child);
	printf("%lld %lld %lld\n", instructions / UPDATES, forks, switches);
}

int main(int argc, char **argv)
{
	if (argc > 2 && !strcmp(argv[1], "call")) {
		struct child child = start(argv + 2);
		long kib = finish(&child);

		printf("%lld %ld\n", read_counter(child.instructions), kib);
	} else if (argc > 3 && !strcmp(argv[1], "stream")) {
		stream(argv[2], argv + 3);
	} else if (argc > 3 && !strcmp(argv[1], "steps")) {
		steps(argv[2], argv + 3);
	} else {
		errx(2, "usage: cost call COMMAND... | cost stream|steps FILE COMMAND...");
	}

	return 0;
}
