/* SPDX-License-Identifier: MIT */
/*
 * What the tool says on standard error. Control characters in it are escaped. Where that
 * is systemd's journal, each line also has its level.
 */
#ifndef TOOL_UTIL_LOG_H
#define TOOL_UTIL_LOG_H

#include <stdarg.h>

#include "util/base.h"

PRINTF_LIKE(1, 2) void note(const char *format, ...);
/* For a result that is less than what was asked for. */
PRINTF_LIKE(1, 2) void warning(const char *format, ...);
/* These two return EXIT_FAILURE. */
PRINTF_LIKE(1, 2) int failure(const char *format, ...);
PRINTF_LIKE(1, 0) int vfailure(const char *format, va_list arguments);

#endif
