// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#include "util/log.h"
#include "util/text.h"

/* A terminal's shell can have inherited the variable, so it has to name this very stream. */
static bool goes_to_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	struct stat status;
	char ours[48];

	if (!stream || fstat(STDERR_FILENO, &status))
		return false;
	snprintf(ours, sizeof(ours), "%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
	return !strcmp(stream, ours);
}

PRINTF_LIKE(2, 0) static void say(int level, const char *format, va_list arguments)
{
	char line[2048], prefix[8] = "";
	char *escaped;

	vsnprintf(line, sizeof(line), format, arguments);
	escaped = text_escape(line, TEXT_UTF8);
	if (goes_to_journal())
		snprintf(prefix, sizeof(prefix), "<%d>", level);
	fflush(stdout);
	fprintf(stderr, "%shdrmeta: %s\n", prefix, escaped);
	free(escaped);
}

void note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(LOG_NOTICE, format, arguments);
	va_end(arguments);
}

void warning(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(LOG_WARNING, format, arguments);
	va_end(arguments);
}

int vfailure(const char *format, va_list arguments)
{
	say(LOG_ERR, format, arguments);
	return EXIT_FAILURE;
}

int failure(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vfailure(format, arguments);
	va_end(arguments);
	return EXIT_FAILURE;
}
