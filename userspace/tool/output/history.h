/* SPDX-License-Identifier: MIT */
/* What the module last did about a connector, and why. */
#ifndef TOOL_OUTPUT_HISTORY_H
#define TOOL_OUTPUT_HISTORY_H

#include "output/json.h"

void history_print(const struct hdrmeta_history *history);
void history_add_json(json_object *object, const struct hdrmeta_history *history);

#endif
