// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "format.h"

void hdrmeta_put_text(struct hdrmeta_writing *out, const char *separator, const char *format, ...)
{
	char *text = (char *)out->bytes;
	va_list arguments;

	snprintf(text + out->size, WRITING_MAX - out->size, "%s", out->size ? separator : "");
	out->size = strlen(text);
	va_start(arguments, format);
	vsnprintf(text + out->size, WRITING_MAX - out->size, format, arguments);
	va_end(arguments);
	out->size = strlen(text);
}

void hdrmeta_put_be(struct hdrmeta_writing *out, uint32_t value, unsigned int size)
{
	while (size--)
		out->bytes[out->size++] = (uint8_t)(value >> 8 * size);
}
