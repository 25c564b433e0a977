/* SPDX-License-Identifier: MIT */
/* Saying that an operand failed, and what to do about it. */
#ifndef TOOL_OUTPUT_FAILURE_H
#define TOOL_OUTPUT_FAILURE_H

#include <hdrmeta.h>

/* With @json it is also an object on standard output. @input may be NULL. Returns EXIT_FAILURE. */
int operand_failure(bool json, const char *input, const struct hdrmeta_error *error);

#endif
