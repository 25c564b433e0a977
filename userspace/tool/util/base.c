// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/base.h"

int set_error(struct hdrmeta_error *error, int code, const char *format, ...)
{
	va_list arguments;

	error->code = code;
	va_start(arguments, format);
	vsnprintf(error->message, sizeof(error->message), format, arguments);
	va_end(arguments);
	return -code;
}

void *allocated(void *memory)
{
	if (!memory) {
		fputs("hdrmeta: out of memory\n", stderr);
		exit(EXIT_FAILURE);
	}
	return memory;
}
