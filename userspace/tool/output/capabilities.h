/* SPDX-License-Identifier: MIT */
/* What a display takes on its link, as rows of text and as members of its JSON object. */
#ifndef TOOL_OUTPUT_CAPABILITIES_H
#define TOOL_OUTPUT_CAPABILITIES_H

#include <hdrmeta.h>
#include <json-c/json.h>

void capabilities_print(const struct hdrmeta_input *input);
void capabilities_add(json_object *object, const struct hdrmeta_input *input);

#endif
