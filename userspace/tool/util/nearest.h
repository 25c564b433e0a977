/* SPDX-License-Identifier: MIT */
/* Finding the name that a misspelt word was meant to be. */
#ifndef TOOL_UTIL_NEAREST_H
#define TOOL_UTIL_NEAREST_H

#include "util/text.h"

/* Set @typed and zero the rest. @name is the best so far, or NULL while none is near. */
struct nearest {
	const char *typed, *name;
	size_t cost;
};

void nearest_consider(struct nearest *nearest, const char *name);

/* "; did you mean @prefix and the name?", or nothing. */
struct text nearest_hint(const struct nearest *nearest, const char *prefix);

#endif
