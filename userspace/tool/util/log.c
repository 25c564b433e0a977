// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>

#include "util/log.h"
#include "util/text.h"

void vnote(const char *format, va_list arguments)
{
	char line[2048];
	char *escaped;

	vsnprintf(line, sizeof(line), format, arguments);
	escaped = text_escape(line, TEXT_UTF8);
	fflush(stdout);
	fprintf(stderr, "hdrmeta: %s\n", escaped);
	free(escaped);
}

void note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vnote(format, arguments);
	va_end(arguments);
}

int failure(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vnote(format, arguments);
	va_end(arguments);
	return EXIT_FAILURE;
}
