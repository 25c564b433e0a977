/* SPDX-License-Identifier: MIT */
/* Where the report goes: always to a new file, or to standard output. */
#ifndef TOOL_REPORT_DESTINATION_H
#define TOOL_REPORT_DESTINATION_H

#include <stdbool.h>
#include <stddef.h>

#define DESTINATION_STEM "hdrmeta-report"

/* @path is "-", a file, or NULL for the first free name. Each returns 0 or an exit status. */
int destination_check(const char *path);

/* If the file cannot be written after all, the report is printed, so that no answer is lost. */
int destination_write(const char *path, const char *report, size_t size, bool json);

#endif
