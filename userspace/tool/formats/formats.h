/* SPDX-License-Identifier: MIT */
/*
 * Every format: the library's, and those in this folder, which need what only the
 * tool has. Each function returns 0 or a negative errno. Remarks go to note().
 */
#ifndef TOOL_FORMATS_FORMATS_H
#define TOOL_FORMATS_FORMATS_H

#include "content/content.h"
#include "text/input.h"

/* -EINVAL unless there is such a format to read or write; -ENOTSUP if this build lacks it. */
int formats_check(const char *name, bool reading, struct hdrmeta_error *error);

/*
 * Bytes come as hex or, unless @typed, as they are. The caller replaces the HDRMETA_HAS_*
 * members in @replaced, so those are not checked.
 */
int formats_read(const char *name, const struct input *input, bool typed, uint32_t replaced,
		 const struct hdrmeta_format_options *options,
		 struct hdrmeta_description *description, struct hdrmeta_error *error);

/* To standard output. Bytes go as hex, unless @raw. */
int formats_write(const char *name, const struct content *content, bool raw,
		  const struct hdrmeta_format_options *options, struct hdrmeta_error *error);

void formats_list(void);

#endif
