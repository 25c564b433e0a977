/* SPDX-License-Identifier: MIT */
/* Running another program for its output, with no shell, within limits of time and size. */
#ifndef TOOL_UTIL_CHILD_H
#define TOOL_UTIL_CHILD_H

#include "text/input.h"

/* @fd is the child's descriptor to read; its other standard ones are /dev/null. */
struct child {
	const char *const *argv;
	int fd;
	size_t max_size;
	unsigned int seconds;
};

/*
 * Returns 0, -ETIMEDOUT, -EFBIG, or the reason why the program did not start. The caller
 * always frees @output, which has what came until then. No process is left behind.
 */
int child_read(const struct child *child, struct input *output);

#endif
