/* SPDX-License-Identifier: MIT */
/* Reading a whole file, whatever it is: a pipe, a device, or one in sysfs. */
#ifndef HDRMETA_TEXT_INPUT_H
#define HDRMETA_TEXT_INPUT_H

#include "hdrmeta.h"

#define INPUT_MAX_SIZE ((size_t)4 << 20)

/* The caller frees @bytes, which has a NUL after its @size. */
struct input {
	uint8_t *bytes;
	size_t size;
};

/* "-" is standard input. More than INPUT_MAX_SIZE is refused, without reading on. */
int hdrmeta_input_read(const char *path, struct input *input, struct hdrmeta_error *error);

#endif
