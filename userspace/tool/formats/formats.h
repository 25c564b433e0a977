/* SPDX-License-Identifier: MIT */
/*
 * Every format: the library's, and those in formats/, which need what only the tool
 * has. Each function returns 0 or a negative errno. Remarks go to note().
 */
#ifndef TOOL_FORMATS_FORMATS_H
#define TOOL_FORMATS_FORMATS_H

#include "content/content.h"
#include "output/json.h"
#include "util/input.h"

/* -EINVAL unless there is such a format, and it can be read or written. */
int formats_check(const char *name, bool reading, struct hdrmeta_error *error);

/* Bytes come as hex or, unless @typed, as they are. */
int formats_read(const char *name, const struct input *input, bool typed,
		 const struct hdrmeta_format_options *options,
		 struct hdrmeta_description *description, struct hdrmeta_error *error);

/* To standard output. Bytes go as hex, unless @raw. */
int formats_write(const char *name, const struct content *content, bool raw,
		  const struct hdrmeta_format_options *options, struct hdrmeta_error *error);

void formats_list(void);

/* The rows of the tool's own table. A reader starts from a zeroed description. */
typedef int format_reader(const struct input *input, struct hdrmeta_description *description,
			  struct hdrmeta_error *error);
typedef int format_writer(const struct content *content, struct hdrmeta_error *error);

format_reader format_read_ffprobe, format_read_json;
format_writer format_write_icc, format_write_json;

/* Adds the members of the format json to @object. */
void format_add_json(json_object *object, const struct hdrmeta_description *description);

#endif
