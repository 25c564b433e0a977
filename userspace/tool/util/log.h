/* SPDX-License-Identifier: MIT */
/* What the tool says on standard error. Control characters in it are escaped. */
#ifndef TOOL_UTIL_LOG_H
#define TOOL_UTIL_LOG_H

#include <stdarg.h>

#include "util/base.h"

PRINTF_LIKE(1, 2) void note(const char *format, ...);
PRINTF_LIKE(1, 0) void vnote(const char *format, va_list arguments);
/* The same, and returns EXIT_FAILURE. */
PRINTF_LIKE(1, 2) int failure(const char *format, ...);

#endif
