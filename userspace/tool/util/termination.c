// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>
#include <sys/signalfd.h>

#include "util/log.h"
#include "util/termination.h"

int termination_catch(int extra, sigset_t *earlier)
{
	static const int ending[] = { SIGHUP,  SIGINT,	SIGQUIT, SIGTERM,
				      SIGUSR1, SIGUSR2, SIGALRM, SIGPIPE };
	sigset_t set;
	int fd;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(ending); i++) {
		struct sigaction action;

		/* nohup has SIGHUP ignored, and that must stay so. */
		if (ending[i] != SIGHUP || sigaction(SIGHUP, NULL, &action) ||
		    action.sa_handler != SIG_IGN)
			sigaddset(&set, ending[i]);
	}
	if (extra)
		sigaddset(&set, extra);

	sigprocmask(SIG_BLOCK, &set, earlier);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		failure("cannot wait for signals: %s", strerror(errno));
	return fd;
}
