/* SPDX-License-Identifier: MIT */
/* Reading JSON. Each function that fails does so with -EBADMSG, and names the key. */
#ifndef TOOL_FORMATS_JSON_INPUT_H
#define TOOL_FORMATS_JSON_INPUT_H

#include <json-c/json.h>

#include "text/input.h"

/* The one object in @input, which the caller puts; or NULL. @advice goes into @error. */
struct json_object *json_parse(const struct input *input, const char *advice,
			       struct hdrmeta_error *error);

/* The member of @object, if it is there and has this type; else NULL. @object may be NULL. */
json_object *json_member(json_object *object, const char *key, json_type type);
/* A member's text; "" unless it is a string. */
const char *json_text(json_object *object, const char *key);

/* A number, or one in a string, which may be a ratio such as "34000/50000". NULL gives 0. */
int json_to_real(json_object *value, const char *key, double *real, struct hdrmeta_error *error);

#endif
