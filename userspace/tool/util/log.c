// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "output/json.h"
#include "util/log.h"
#include "util/text.h"

__attribute__((format(printf, 1, 0))) static void say(const char *format, va_list arguments)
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
	say(format, arguments);
	va_end(arguments);
}

int failure(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
	return EXIT_FAILURE;
}

int usage_error(const struct args *args, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try 'hdrmeta %s%s--help'.\n", args ? args->command->name : "",
		args ? " " : "");
	return EXIT_USAGE;
}

int value_error(const struct args *args, const struct hdrmeta_error *error)
{
	if (error->code == EINVAL)
		return usage_error(args, "%s", error->message);
	return failure("%s", error->message);
}

static const char *advice(int code)
{
	switch (code) {
	case EBUSY:
		return "Wait for it to end, or take over with 'hdrmeta reset'.";
	case ECANCELED:
		return "Leave out --no-modeset; the screen may go dark for a moment.";
	case EMEDIUMTYPE:
		return "A TV may need HDR enabled for this input, in its own menu. "
		       "--force sends the signal anyway.";
	case ENODATA:
	case ENOTCONN:
		return "Check the cable, and that the display is on. 'hdrmeta list' shows what is.";
	case ENOPKG:
		return "Load it with 'modprobe hdrmeta', and leave out --backend drm. "
		       "Under Secure Boot it must be signed.";
	case EOPNOTSUPP:
		return "'hdrmeta status' shows what the driver offers. Try a newer kernel.";
	case EREMOTEIO:
		return "'hdrmeta status' shows what the driver offers.";
	case EPERM:
		return "Run this as root.";
	default:
		return NULL;
	}
}

int operand_failure(const struct args *args, const char *input, const struct hdrmeta_error *error)
{
	if (args_has(args, "json")) {
		json_object *object = json_record(input);

		json_add_text(object, "error", error->message);
		json_print(object);
	}
	note("%s%s%s", input ? input : "", input ? ": " : "", error->message);
	if (advice(error->code))
		fprintf(stderr, "  %s\n", advice(error->code));
	return EXIT_FAILURE;
}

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
