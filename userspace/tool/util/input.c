// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/base.h"
#include "util/input.h"

/* The size that stat() gives is not used: it is 0 for a pipe, and in sysfs. */
static int read_all(int fd, struct input *input, struct hdrmeta_error *error)
{
	size_t capacity = 0;
	ssize_t got;

	do {
		if (input->size > INPUT_MAX_SIZE)
			return set_error(error, EFBIG,
					 "the file is larger than the limit of 4 MiB");
		if (input->size == capacity) {
			capacity = capacity ? 2 * capacity : 4096;
			if (capacity > INPUT_MAX_SIZE)
				capacity = INPUT_MAX_SIZE + 1;
			input->bytes = allocated(realloc(input->bytes, capacity + 1));
		}
		got = read(fd, input->bytes + input->size, capacity - input->size);
		if (got > 0)
			input->size += (size_t)got;
	} while (got > 0 || (got < 0 && errno == EINTR));

	if (got < 0)
		return set_error(error, EIO, "cannot read it: %s", strerror(errno));
	input->bytes[input->size] = '\0';
	return 0;
}

int input_read(const char *path, struct input *input, struct hdrmeta_error *error)
{
	bool is_stdin = !strcmp(path, "-");
	int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	int ret;

	*input = (struct input){ 0 };
	if (fd < 0)
		return set_error(error, EIO, "cannot open it: %s", strerror(errno));
	ret = read_all(fd, input, error);
	if (!is_stdin)
		close(fd);
	if (ret) {
		free(input->bytes);
		*input = (struct input){ 0 };
	}
	return ret;
}
