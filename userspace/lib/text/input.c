// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "errno-text.h"
#include "fail.h"
#include "text/input.h"

/* The size that stat() gives is not used: it is 0 for a pipe, and in sysfs. */
static int read_all(int fd, struct input *input, struct hdrmeta_error *error)
{
	size_t capacity = 0;
	ssize_t got;

	do {
		if (input->size > INPUT_MAX_SIZE)
			return hdrmeta_fail(error, EFBIG,
					    "the file is larger than the limit of 4 MiB");
		if (input->size == capacity) {
			uint8_t *grown;

			capacity = capacity ? 2 * capacity : 4096;
			if (capacity > INPUT_MAX_SIZE)
				capacity = INPUT_MAX_SIZE + 1;
			grown = realloc(input->bytes, capacity + 1);
			if (!grown)
				return hdrmeta_fail_backend(error, -ENOMEM);
			input->bytes = grown;
		}
		got = read(fd, input->bytes + input->size, capacity - input->size);
		if (got > 0)
			input->size += (size_t)got;
	} while (got > 0 || (got < 0 && errno == EINTR));

	if (got < 0)
		return hdrmeta_fail(error, EIO, "cannot read it: %s",
				    hdrmeta_errno_text(errno).text);
	input->bytes[input->size] = '\0';
	return 0;
}

int hdrmeta_input_read(const char *path, struct input *input, struct hdrmeta_error *error)
{
	bool is_stdin = !strcmp(path, "-");
	int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	int ret;

	*input = (struct input){ 0 };
	if (fd < 0)
		return hdrmeta_fail(error, EIO, "cannot open it: %s",
				    hdrmeta_errno_text(errno).text);
	ret = read_all(fd, input, error);
	if (!is_stdin)
		close(fd);
	if (ret) {
		free(input->bytes);
		*input = (struct input){ 0 };
	}
	return ret;
}
