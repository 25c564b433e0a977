/* SPDX-License-Identifier: MIT */
/* Writing a file so that it is whole, or as it was. */
#ifndef TOOL_UTIL_WHOLE_FILE_H
#define TOOL_UTIL_WHOLE_FILE_H

#include <hdrmeta.h>

/* Whether writing @output would change the file @input. "-" is standard output, and input. */
bool whole_file_overwrites(const char *output, const char *input);

/* A link is followed. "-", a device and a pipe cannot be replaced, and are just written to. */
int whole_file_write(const char *path, const uint8_t *bytes, size_t size,
		     struct hdrmeta_error *error);

#endif
