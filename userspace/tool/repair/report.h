/* SPDX-License-Identifier: MIT */
/* What a repair has to tell: a list of its changes, and one of its warnings. */
#ifndef TOOL_REPAIR_REPORT_H
#define TOOL_REPAIR_REPORT_H

#include "util/base.h"

/* @code is for programs, and is never freed. */
struct report_line {
	const char *code;
	char message[256];
};

struct report {
	struct report_line *lines;
	size_t count;
};

PRINTF_LIKE(3, 4) void report_add(struct report *report, const char *code, const char *format, ...);
void report_free(struct report *report);

#endif
