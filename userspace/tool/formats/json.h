/* SPDX-License-Identifier: MIT */
/* A whole description. The metadata has the keys of show --json and set --json. */
#ifndef TOOL_FORMATS_JSON_H
#define TOOL_FORMATS_JSON_H

#include "content/content.h"
#include "output/json.h"
#include "text/input.h"

int format_read_json(const struct input *input, uint32_t replaced,
		     struct hdrmeta_description *description, struct hdrmeta_error *error);
int format_write_json(const struct content *content, struct hdrmeta_error *error);
/* Adds the format's members to @object. */
void format_add_json(json_object *object, const struct hdrmeta_description *description);

#endif
