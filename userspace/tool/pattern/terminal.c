// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <linux/vt.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "pattern/terminal.h"
#include "util/log.h"
#include "util/termination.h"

/* This one reaches even a process that has been stopped. */
#define RELEASE_SIGNAL SIGCONT

/* Returns the terminal that @active names, if its changes now wait for this process; or -1. */
static int claim(int active)
{
	const struct vt_mode ours = { .mode = VT_PROCESS, .relsig = RELEASE_SIGNAL };
	char name[16] = "", path[32];
	struct vt_mode mode;
	int fd;

	if (read(active, name, sizeof(name) - 1) <= 0)
		return -1;
	snprintf(path, sizeof(path), "/dev/%.*s", (int)strcspn(name, "\n"), name);
	fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	if (fd < 0)
		return -1;
	if (!ioctl(fd, VT_GETMODE, &mode) && mode.mode == VT_AUTO && !ioctl(fd, VT_SETMODE, &ours))
		return fd;
	close(fd);
	return -1;
}

static int listen_to(int epoll, int fd, uint32_t events)
{
	return epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &(struct epoll_event){ .events = events });
}

int terminal_enter(struct terminal *terminal)
{
	*terminal = (struct terminal){ -1, -1, -1, -1 };
	terminal->signals = termination_catch((const int[]){ RELEASE_SIGNAL, SIGTSTP, 0 }, NULL);
	if (terminal->signals < 0)
		return EXIT_FAILURE;
	terminal->leaving = epoll_create1(EPOLL_CLOEXEC);
	if (terminal->leaving < 0 || listen_to(terminal->leaving, terminal->signals, EPOLLIN))
		return failure("cannot wait for signals: %s", strerror(errno));

	terminal->active = open("/sys/class/tty/tty0/active", O_RDONLY | O_CLOEXEC);
	if (terminal->active < 0)
		return 0;
	terminal->claimed = claim(terminal->active);
	/* sysfs tells of a change too, but only afterwards. */
	listen_to(terminal->leaving, terminal->active, EPOLLPRI);
	return 0;
}

/* A deadline's timer sends the release signal too, and may have done so during a slow commit. */
bool terminal_is_left(const struct terminal *terminal)
{
	struct signalfd_siginfo info;

	return poll(&(struct pollfd){ terminal->signals, POLLIN, 0 }, 1, 0) <= 0 ||
	       read(terminal->signals, &info, sizeof(info)) != sizeof(info) ||
	       info.ssi_code != SI_TIMER;
}

bool terminal_is_unguarded(const struct terminal *terminal)
{
	return terminal->active >= 0 && terminal->claimed < 0;
}

void terminal_leave(const struct terminal *terminal)
{
	const int all[] = { terminal->claimed, terminal->active, terminal->leaving,
			    terminal->signals };

	if (terminal->claimed >= 0) {
		ioctl(terminal->claimed, VT_RELDISP, 1);
		ioctl(terminal->claimed, VT_SETMODE, &(struct vt_mode){ .mode = VT_AUTO });
	}
	for (size_t i = 0; i < ARRAY_SIZE(all); i++) {
		if (all[i] >= 0)
			close(all[i]);
	}
}
