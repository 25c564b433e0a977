/* SPDX-License-Identifier: MIT */
/* What every file may need: two macros, and the two ways to fail. */
#ifndef TOOL_UTIL_BASE_H
#define TOOL_UTIL_BASE_H

#include <hdrmeta.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define PRINTF_LIKE(text, values) __attribute__((format(printf, text, values)))

/* Fills in @error as the library does, and returns -@code. */
PRINTF_LIKE(3, 4) int set_error(struct hdrmeta_error *error, int code, const char *format, ...);

/* Returns @memory, or ends the program if it is NULL. */
__attribute__((returns_nonnull)) void *allocated(void *memory);

#endif
