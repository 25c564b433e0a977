/* SPDX-License-Identifier: MIT */
/* Running another program for its output, with no shell, within limits of time and size. */
#ifndef TOOL_UTIL_CHILD_H
#define TOOL_UTIL_CHILD_H

#include <sys/types.h>

#include "text/input.h"

/*
 * @input is a descriptor, or -1. @outputs has the bit 1 << N if the child's descriptor N is to be
 * read. The rest are /dev/null. The child gets @orphan_signal if this process dies.
 */
struct launch {
	const char *file;
	const char *const *argv;
	int input;
	unsigned int outputs;
	int orphan_signal;
};

/*
 * Returns the child's id and a pipe in *@output, or the reason why it did not start. In a group
 * of its own, it gets no signal from the terminal.
 */
pid_t child_start(const struct launch *launch, int *output);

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
