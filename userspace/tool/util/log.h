/* SPDX-License-Identifier: MIT */
/* What the tool says on standard error. Control characters in it are escaped. */
#ifndef TOOL_UTIL_LOG_H
#define TOOL_UTIL_LOG_H

#include <hdrmeta.h>

#include "cli/options.h"

#define EXIT_USAGE 2

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define PRINTF_LIKE(text, values) __attribute__((format(printf, text, values)))

PRINTF_LIKE(1, 2) void note(const char *format, ...);

/* Each of these returns the exit status to go with it. */
PRINTF_LIKE(1, 2) int failure(const char *format, ...);
/* Points to the help of @args' command; @args may be NULL. */
PRINTF_LIKE(2, 3) int usage_error(const struct args *args, const char *format, ...);
/* For an option's value: wrong usage if it is malformed, a failure if out of range. */
int value_error(const struct args *args, const struct hdrmeta_error *error);
/*
 * Reports that the operand @input failed, with what to do about it. Under --json
 * that is also an object on standard output. @input may be NULL.
 */
int operand_failure(const struct args *args, const char *input, const struct hdrmeta_error *error);

/* Fills in @error as the library does, and returns -@code. */
PRINTF_LIKE(3, 4) int set_error(struct hdrmeta_error *error, int code, const char *format, ...);

/* Returns @memory, or ends the program if it is NULL. */
__attribute__((returns_nonnull)) void *allocated(void *memory);

#endif
