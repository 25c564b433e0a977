/* SPDX-License-Identifier: MIT */
/* Reading a whole file, whatever it is: a pipe, a device, or one in sysfs. */
#ifndef TOOL_UTIL_INPUT_H
#define TOOL_UTIL_INPUT_H

#include <hdrmeta.h>

#define INPUT_MAX_SIZE ((size_t)4 << 20)

/* The caller frees @bytes, which has a NUL after its @size. */
struct input {
	uint8_t *bytes;
	size_t size;
};

/* "-" is standard input. More than INPUT_MAX_SIZE is refused, without reading on. */
int input_read(const char *path, struct input *input, struct hdrmeta_error *error);

#endif
