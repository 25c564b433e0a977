// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "remark.h"

void hdrmeta_remark(struct hdrmeta_error *report, uint32_t remark, const char *format, ...)
{
	size_t used = strlen(report->message);
	char words[sizeof(report->message)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(words, sizeof(words), format, arguments);
	va_end(arguments);

	report->code |= (int)remark;
	if (!strstr(report->message, words))
		snprintf(report->message + used, sizeof(report->message) - used, "%s%.400s",
			 used ? "; " : "", words);
}

void hdrmeta_remark_unknown(struct hdrmeta_error *report, uint32_t remark, const char *field,
			    double value)
{
	hdrmeta_remark(report, remark, "%s %s is out of range, and is taken as unknown", field,
		       hdrmeta_decimal(value).text);
}

int hdrmeta_conclude(int ret, const struct hdrmeta_error *report, struct hdrmeta_error *error)
{
	if (error) {
		*error = *report;
		error->code = -ret;
	}
	return ret ? ret : report->code;
}
