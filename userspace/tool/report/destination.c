// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report/destination.h"
#include "util/log.h"
#include "util/text.h"
#include "util/whole-file.h"

static struct text free_name(void)
{
	struct text name = { DESTINATION_STEM ".md" };
	struct stat status;

	for (unsigned int number = 2; !lstat(name.s, &status); number++)
		snprintf(name.s, sizeof(name.s), DESTINATION_STEM "-%u.md", number);
	return name;
}

static int check(const char *path)
{
	int fd;

	if (!strcmp(path, "-"))
		return 0;
	fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return failure("cannot write %s: %s; give --output a new file that can be written",
			       path, strerror(errno));
	close(fd);
	unlink(path);
	return 0;
}

static int write_to(const char *path, const char *report, size_t size, bool json)
{
	struct hdrmeta_error error;
	int status = check(path);
	char *escaped;

	if (!status && whole_file_write(path, json ? FILE_JSON : FILE_TEXT, report, size, &error))
		status = failure("%s", error.message);
	if (!strcmp(path, "-"))
		return status;
	if (status) {
		note("the report follows on standard output instead");
		fwrite(report, 1, size, stdout);
		return status;
	}
	escaped = text_escape(path, TEXT_UTF8);
	fprintf(json ? stderr : stdout,
		"The report is in %s. Please read it before you paste it anywhere.\n", escaped);
	free(escaped);
	return 0;
}

int destination_check(const char *path)
{
	return check(path ? path : free_name().s);
}

int destination_write(const char *path, const char *report, size_t size, bool json)
{
	return write_to(path ? path : free_name().s, report, size, json);
}
