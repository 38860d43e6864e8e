// SPDX-License-Identifier: GPL-2.0-only

#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "signals.h"

static sigset_t caught;

/* Return: a descriptor that they arrive on. One that is ignored, as under nohup, stays so. */
int signals_catch(bool may_suspend)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	int fd;

	if (!may_suspend)
		signal(SIGTSTP, SIG_IGN);

	sigemptyset(&caught);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		struct sigaction action;

		sigaction(numbers[i], NULL, &action);
		if (action.sa_handler != SIG_IGN)
			sigaddset(&caught, numbers[i]);
	}

	fd = signalfd(-1, &caught, SFD_CLOEXEC);
	if (fd < 0)
		die("cannot catch signals: %m");
	sigprocmask(SIG_BLOCK, &caught, NULL);

	return fd;
}

int signals_read(int fd)
{
	struct signalfd_siginfo info;

	if (read(fd, &info, sizeof(info)) != sizeof(info))
		die("cannot read a signal: %m");

	return info.ssi_signo;
}

/*
 * Die of the signal that was read, if its @number is not 0, or of one that is still
 * pending. Only that makes a shell leave its loop.
 */
void signals_release(int number)
{
	sigprocmask(SIG_UNBLOCK, &caught, NULL);
	if (!number)
		return;

	raise(number);
	/* The first process of a container cannot die of its own signal. */
	exit(128 + number);
}
