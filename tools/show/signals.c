// SPDX-License-Identifier: GPL-2.0-only

#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "signals.h"

/* Return: a descriptor that they arrive on. One that is ignored, as under nohup, stays so. */
int signals_catch(bool may_suspend)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	sigset_t set;
	int fd;

	if (!may_suspend)
		signal(SIGTSTP, SIG_IGN);

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		struct sigaction action;

		sigaction(numbers[i], NULL, &action);
		if (action.sa_handler != SIG_IGN)
			sigaddset(&set, numbers[i]);
	}

	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		die("cannot catch signals: %m");
	sigprocmask(SIG_BLOCK, &set, NULL);

	return fd;
}

int signals_read(int fd)
{
	struct signalfd_siginfo info;

	if (read(fd, &info, sizeof(info)) != sizeof(info))
		die("cannot read a signal: %m");

	return info.ssi_signo;
}

/* Only death by the signal itself makes a shell leave its loop. */
void signals_die(int number)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, number);
	sigprocmask(SIG_UNBLOCK, &set, NULL);
	raise(number);
	/* The first process of a container cannot die of its own signal. */
	exit(128 + number);
}
