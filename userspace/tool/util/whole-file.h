/* SPDX-License-Identifier: MIT */
/* Writing a file so that it is whole, or as it was. Every file of the tool's is written so. */
#ifndef TOOL_UTIL_WHOLE_FILE_H
#define TOOL_UTIL_WHOLE_FILE_H

#include <hdrmeta.h>
#include <stdio.h>

enum file_kind {
	FILE_EDID,
	FILE_SVG,
	FILE_Y4M,
	FILE_JSON,
	FILE_TEXT
};

/* Whether writing @output would change the file @input. "-" is standard output, and input. */
bool whole_file_overwrites(const char *output, const char *input);

/* Prints a file's content. It need not check for errors. */
typedef void file_printer(FILE *file, const void *content);

/*
 * A link is followed. "-", a device and a pipe cannot be replaced, and are just written to.
 * This warns of a name that ends as those of another kind of file do.
 */
int whole_file_print(const char *path, enum file_kind kind, file_printer *print,
		     const void *content, struct hdrmeta_error *error);
int whole_file_write(const char *path, enum file_kind kind, const void *bytes, size_t size,
		     struct hdrmeta_error *error);

#endif
