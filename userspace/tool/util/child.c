// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "util/base.h"
#include "util/child.h"

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* If the program cannot start, errno goes to @report. */
__attribute__((noreturn)) static void become(const struct child *child, int output, int report)
{
	/* Either may be below 3, if the tool was started with a standard descriptor closed. */
	int high_output = fcntl(output, F_DUPFD_CLOEXEC, 3);
	int high_report = fcntl(report, F_DUPFD_CLOEXEC, 3);
	int null = open("/dev/null", O_RDWR), cause;

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		dup2(fd == child->fd ? high_output : null, fd);
	execvp(child->argv[0], (char *const *)child->argv);
	cause = errno;
	_exit(write(high_report, &cause, sizeof(cause)) < 0 ? 126 : 127);
}

static int collect(const struct child *child, int fd, struct input *output)
{
	int64_t deadline = now_ms() + 1000 * (int64_t)child->seconds, left;

	while ((left = deadline - now_ms()) > 0) {
		struct pollfd watched = { fd, POLLIN, 0 };
		ssize_t got;

		if (poll(&watched, 1, (int)left) <= 0)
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

static int run(const struct child *child, const int data[2], const int report[2],
	       struct input *output)
{
	pid_t pid = fork();
	int cause = errno, ret;

	if (!pid)
		become(child, data[1], report[1]);
	close(data[1]);
	close(report[1]);
	if (pid < 0)
		return -cause;
	ret = read(report[0], &cause, sizeof(cause)) > 0 ? -cause : collect(child, data[0], output);
	kill(-pid, SIGKILL);
	waitpid(pid, NULL, 0);
	return ret;
}

int child_read(const struct child *child, struct input *output)
{
	int data[2], report[2], ret;

	*output = (struct input){ allocated(calloc(child->max_size + 1, 1)), 0 };
	if (pipe2(data, O_CLOEXEC))
		return -errno;
	if (pipe2(report, O_CLOEXEC)) {
		ret = -errno;
		close(data[1]);
	} else {
		ret = run(child, data, report, output);
		close(report[0]);
	}
	close(data[0]);
	return ret;
}
