// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "util/base.h"
#include "util/child.h"
#include "util/deadline.h"

/* If the program cannot start, errno goes to @report. */
__attribute__((noreturn)) static void become(const struct launch *launch, int output, int report)
{
	/* Any may be below 3, if the tool was started with a standard descriptor closed. */
	int high_report = fcntl(report, F_DUPFD_CLOEXEC, 3);
	int high_output = fcntl(output, F_DUPFD_CLOEXEC, 3);
	int high_input = fcntl(launch->input, F_DUPFD_CLOEXEC, 3);
	int null = open("/dev/null", O_RDWR), cause;
	sigset_t none;

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, launch->orphan_signal);
	signal(SIGTERM, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	dup2(high_input < 0 ? null : high_input, STDIN_FILENO);
	for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(launch->outputs & 1U << fd ? high_output : null, fd);
	execvp(launch->file, (char *const *)launch->argv);
	cause = errno;
	_exit(write(high_report, &cause, sizeof(cause)) < 0 ? 126 : 127);
}

static pid_t start_into(const struct launch *launch, int output)
{
	int report[2], cause;
	pid_t pid;

	if (pipe2(report, O_CLOEXEC))
		return -errno;
	signal(SIGCHLD, SIG_DFL); /* An ignored one leaves no status to wait for. */
	pid = fork();
	if (!pid)
		become(launch, output, report[1]);
	if (pid < 0)
		pid = -errno;
	close(report[1]);
	if (pid > 0 && read(report[0], &cause, sizeof(cause)) > 0) {
		waitpid(pid, NULL, 0);
		pid = -cause;
	}
	close(report[0]);
	return pid;
}

pid_t child_start(const struct launch *launch, int *output)
{
	int ends[2];
	pid_t pid;

	if (pipe2(ends, O_CLOEXEC))
		return -errno;
	pid = start_into(launch, ends[1]);
	close(ends[1]);
	if (pid < 0)
		close(ends[0]);
	else
		*output = ends[0];
	return pid;
}

static int collect(const struct child *child, int fd, struct input *output)
{
	uint64_t deadline_ms = deadline_now_ms() + 1000 * (uint64_t)child->seconds;

	while (deadline_now_ms() < deadline_ms) {
		struct pollfd watched = { fd, POLLIN, 0 };
		ssize_t got;

		if (poll(&watched, 1, deadline_wait_ms(deadline_ms)) <= 0)
			continue;
		got = read(fd, output->bytes + output->size, child->max_size - output->size);
		if (got <= 0)
			return got ? -errno : 0;
		output->size += (size_t)got;
		if (output->size == child->max_size)
			return -EFBIG;
	}
	return -ETIMEDOUT;
}

int child_read(const struct child *child, struct input *output)
{
	const struct launch launch = { child->argv[0], child->argv, -1, 1U << child->fd, SIGKILL };
	int fd = -1, ret;
	pid_t pid = child_start(&launch, &fd);

	*output = (struct input){ allocated(calloc(child->max_size + 1, 1)), 0 };
	if (pid < 0)
		return pid;
	ret = collect(child, fd, output);
	kill(-pid, SIGKILL);
	waitpid(pid, NULL, 0);
	close(fd);
	return ret;
}
