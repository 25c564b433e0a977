// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "formats/json-input.h"
#include "util/base.h"

struct json_object *json_parse(const struct input *input, const char *advice,
			       struct hdrmeta_error *error)
{
	const char *text = (const char *)input->bytes, *rest;
	json_tokener *tokener = allocated(json_tokener_new());
	enum json_tokener_error cause;
	json_object *root;

	root = json_tokener_parse_ex(tokener, text, -1);
	cause = json_tokener_get_error(tokener);
	rest = text + (root ? json_tokener_get_parse_end(tokener) : 0);
	json_tokener_free(tokener);

	if (!text[strspn(text, " \t\r\n")])
		set_error(error, EBADMSG, "the input is empty; %s", advice);
	else if (cause != json_tokener_success)
		set_error(error, EBADMSG, "this is not JSON (%s); %s",
			  json_tokener_error_desc(cause), advice);
	else if (!json_object_is_type(root, json_type_object) || rest[strspn(rest, " \t\r\n")])
		set_error(error, EBADMSG, "this is not one JSON object; %s", advice);
	else
		return root;
	json_object_put(root);
	return NULL;
}

json_object *json_member(json_object *object, const char *key, json_type type)
{
	json_object *member = json_object_object_get(object, key);

	return json_object_is_type(member, type) ? member : NULL;
}

const char *json_text(json_object *object, const char *key)
{
	json_object *member = json_member(object, key, json_type_string);

	return member ? json_object_get_string(member) : "";
}

/* The tool never calls setlocale(), so the point is always a point. */
int json_to_real(json_object *value, const char *key, double *real, struct hdrmeta_error *error)
{
	const char *text = value ? json_object_get_string(value) : "0";
	double divisor = 1;
	char *end;

	*real = strtod(text, &end);
	if (end != text && *end == '/')
		divisor = strtod(end + 1, &end);
	if (end == text || *end || (divisor == 0 && *real != 0))
		return set_error(error, EBADMSG, "%s must be a number, not '%.40s'", key, text);
	if (divisor != 0)
		*real /= divisor;
	return 0;
}
