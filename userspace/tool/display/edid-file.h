/* SPDX-License-Identifier: MIT */
/* Getting the one EDID out of a file. docs/edid.md lists the forms. */
#ifndef TOOL_DISPLAY_EDID_FILE_H
#define TOOL_DISPLAY_EDID_FILE_H

#include <hdrmeta.h>

#include "text/input.h"

/*
 * The caller frees @edid's bytes. The rest is empty, or tells of other displays in the
 * file, and of bytes that it hides.
 */
struct edid_choice {
	struct input edid;
	char remark[400], hidden[160];
};

/*
 * Takes display @number of @file, counting from 1. With 0 it takes the only one,
 * or the first if the others are only what its own dump runs on into.
 */
int edid_file_choose(const struct input *file, uint32_t number, struct edid_choice *choice,
		     struct hdrmeta_error *error);

/* The same for the file at @path, and says the remarks. "-" is standard input. */
int edid_file_read(const char *path, uint32_t number, struct edid_choice *choice,
		   struct hdrmeta_error *error);

#endif
