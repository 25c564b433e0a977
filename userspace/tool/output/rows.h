/* SPDX-License-Identifier: MIT */
/* Labelled lines for a person, shared by the commands. */
#ifndef TOOL_OUTPUT_ROWS_H
#define TOOL_OUTPUT_ROWS_H

#include "util/base.h"
#include "util/text.h"

/* An indented label, and a value in the column beside it. */
PRINTF_LIKE(2, 3) void print_row(const char *label, const char *format, ...);
/* "400 cd/m²", or "unknown" for 0. */
struct text print_luminance(uint32_t value, uint32_t scale);
void print_primaries(const struct hdrmeta_primaries *primaries);
void print_signal(const struct hdrmeta_signal *signal);

#endif
