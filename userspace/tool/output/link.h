/* SPDX-License-Identifier: MIT */
/* What a link carries, and why that is less than was asked for. */
#ifndef TOOL_OUTPUT_LINK_H
#define TOOL_OUTPUT_LINK_H

#include <stdio.h>

#include "output/json.h"

/* Neither has anything to say of a link that is off. */
void link_print_row(const struct hdrmeta_link *link);
void link_add_json(json_object *object, const struct hdrmeta_link *link);

/* Each writes the causes and their cures, as the end of a sentence. */
void link_explain_depth(FILE *out, const struct hdrmeta_link *link);
void link_explain_range(FILE *out, const struct hdrmeta_link *link);

#endif
