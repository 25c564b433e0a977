// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "util/log.h"
#include "util/termination.h"

static sigset_t endings(void)
{
	static const int ending[] = { SIGHUP,  SIGINT,	SIGQUIT, SIGTERM,
				      SIGUSR1, SIGUSR2, SIGALRM, SIGPIPE };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(ending); i++) {
		struct sigaction action;

		/* nohup has SIGHUP ignored, and that must stay so. */
		if (ending[i] != SIGHUP || sigaction(SIGHUP, NULL, &action) ||
		    action.sa_handler != SIG_IGN)
			sigaddset(&set, ending[i]);
	}
	return set;
}

static void exit_now(int number)
{
	(void)number;
	_exit(0);
}

void termination_exit_at_once(void)
{
	sigset_t set = endings();

	for (int number = 1; number < NSIG; number++) {
		/* A reader that has gone is a failure to write, and is reported as one. */
		if (sigismember(&set, number) > 0)
			signal(number, number == SIGPIPE ? SIG_IGN : exit_now);
	}
}

int termination_catch(const int *extra, sigset_t *earlier)
{
	sigset_t set = endings();
	int fd;

	while (extra && *extra)
		sigaddset(&set, *extra++);
	sigprocmask(SIG_BLOCK, &set, earlier);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		failure("cannot wait for signals: %s", strerror(errno));
	return fd;
}
