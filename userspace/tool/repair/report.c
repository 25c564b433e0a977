// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "repair/report.h"

void report_add(struct report *report, const char *code, const char *format, ...)
{
	struct report_line *line;
	va_list arguments;

	report->lines = allocated(reallocarray(report->lines, report->count + 1, sizeof(*line)));
	line = &report->lines[report->count++];
	line->code = code;
	va_start(arguments, format);
	vsnprintf(line->message, sizeof(line->message), format, arguments);
	va_end(arguments);
}

void report_free(struct report *report)
{
	free(report->lines);
	*report = (struct report){ 0 };
}
