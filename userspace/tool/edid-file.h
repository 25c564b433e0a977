/* SPDX-License-Identifier: MIT */
/* Getting the one EDID out of a file. */
#ifndef TOOL_EDID_FILE_H
#define TOOL_EDID_FILE_H

#include <hdrmeta.h>

/* As hdrmeta_edid_describe(), for the EDID in the file at @path. "-" is standard input. */
int edid_file_describe(const struct hdrmeta *handle, const char *path,
		       const struct hdrmeta_overrides *overrides, struct hdrmeta_display *display,
		       struct hdrmeta_error *error);

#endif
