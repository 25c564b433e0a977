// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "report/kernel-log.h"
#include "util/text.h"

#define MAX_LINES 200U
#define RECORD_SIZE 8192

/* After the driver's name: a message from it, or a frame of it in a stack trace. */
#define WANTED "(^|\\[)(hdrmeta|drm|%s)|/drm/|edid|hdmi"
/* Eight bytes of hex are a dump or an id. A path and an audit record can name a user. */
#define PRIVATE "([0-9a-f]{2}[ :,-]*(0x)?){8}|serial|s/n|[gu]uid|/home/|audit"

int kernel_log_open(void)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (log < 0)
		return -errno;
	lseek(log, 0, SEEK_END);
	return log;
}

/* A pattern that cannot be used gives @in_doubt. */
static bool matches(const char *pattern, const char *line, bool in_doubt)
{
	regex_t regex;
	bool found;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB))
		return in_doubt;
	found = !regexec(&regex, line, 0, NULL, 0);
	regfree(&regex);
	return found;
}

/* A record is "PRIORITY,...;MESSAGE\n", and then other lines. The kernel has escaped it. */
static const char *message_of(char *record)
{
	char *message = strchr(record, ';');

	if (!message || (strtoul(record, NULL, 10) & LOG_PRIMASK) == LOG_DEBUG)
		return "";
	message[strcspn(message, "\n")] = '\0';
	return message + 1;
}

void kernel_log_write(struct transcript *transcript, int log, const char *driver)
{
	json_object *object, *lines;
	FILE *out = transcript->out;
	unsigned int shown = 0, withheld = 0;
	char record[RECORD_SIZE + 1];
	struct text wanted;
	bool lost = false;
	ssize_t size;

	fputs("\n## Kernel log\n\n", out);
	if (log < 0) {
		fprintf(out, "It cannot be read: %s. Most systems let only root read it.\n",
			strerror(-log));
		json_add_text(transcript->json, "kernel_log", NULL);
		return;
	}
	object = json_add_object(transcript->json, "kernel_log");
	lines = json_add_array(object, "lines");
	snprintf(wanted.s, sizeof(wanted.s), WANTED, driver);
	while ((size = read(log, record, RECORD_SIZE)) > 0 || (size && errno == EPIPE)) {
		const char *message;

		record[size < 0 ? 0 : size] = '\0';
		message = message_of(record);
		lost |= size < 0;
		if (!matches(wanted.s, message, false))
			continue;
		if (matches(PRIVATE, message, true)) {
			withheld++;
		} else if (shown == MAX_LINES) {
			lost = true;
		} else {
			fprintf(out, "%s%s\n", shown++ ? "" : "```\n", message);
			json_append_text(lines, message);
		}
	}
	close(log);
	json_add_int(object, "withheld", withheld);
	json_add_bool(object, "incomplete", lost);

	if (shown)
		fputs("```\n", out);
	if (withheld)
		fprintf(out, "Lines left out, as they may hold a serial number or a name: %u.\n",
			withheld);
	if (lost)
		fputs("There was more than this: see `dmesg`.\n", out);
	if (!shown && !withheld && !lost)
		fputs("It has nothing about displays since the report began.\n", out);
}
