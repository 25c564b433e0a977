// SPDX-License-Identifier: MIT
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "report/person.h"
#include "util/base.h"

#define BLANKS " \t\r"
#define SEPARATORS BLANKS ",.:;!"

/* The first word for a verdict is its name. */
static const struct {
	const char *word;
	enum verdict verdict;
} words[] = {
	{ "not sure", VERDICT_NOT_SURE },
	{ "unsure", VERDICT_NOT_SURE },
	{ "no idea", VERDICT_NOT_SURE },
	{ "?", VERDICT_NOT_SURE },
	{ "yes", VERDICT_YES },
	{ "y", VERDICT_YES },
	{ "no", VERDICT_NO },
	{ "n", VERDICT_NO },
};

const char *person_verdict_name(enum verdict verdict)
{
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (words[i].verdict == verdict)
			return words[i].word;
	}
	return "not answered";
}

bool person_interrupts(struct person *person)
{
	struct pollfd watched = { person->signals, POLLIN, 0 };
	struct signalfd_siginfo info;

	if (poll(&watched, 1, 0) <= 0 || read(person->signals, &info, sizeof(info)) < 0 ||
	    person->interrupted)
		return false;
	person->interrupted = true;
	return true;
}

/* Byte by byte, as poll() would not see into a buffer. A line that is too long is empty. */
static bool read_line(struct person *person, char *line, size_t room)
{
	size_t length = 0;
	char byte = 0;

	while (!person->interrupted && !person->input_ended) {
		struct pollfd fds[] = { { person->signals, POLLIN, 0 },
					{ STDIN_FILENO, POLLIN, 0 } };

		if (poll(fds, ARRAY_SIZE(fds), -1) <= 0 || person_interrupts(person))
			continue;
		person->input_ended = read(STDIN_FILENO, &byte, 1) != 1;
		if (person->input_ended || byte == '\n')
			break;
		if (length < room)
			line[length++] = byte;
	}
	line[length < room ? length : 0] = '\0';
	if (byte != '\n' || !isatty(STDIN_FILENO))
		fputc('\n', stderr);
	return !person->interrupted && (length || !person->input_ended);
}

static bool parse(const char *line, struct answer *answer)
{
	line += strspn(line, BLANKS);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		size_t length = strlen(words[i].word);

		if (strncasecmp(line, words[i].word, length) != 0 ||
		    !strchr(SEPARATORS, line[length]))
			continue;
		line += length + strspn(line + length, SEPARATORS);
		answer->verdict = words[i].verdict;
		snprintf(answer->remark, sizeof(answer->remark), "%.*s", (int)strcspn(line, "\r"),
			 line);
		return true;
	}
	return false;
}

struct answer person_ask(struct person *person, const char *question, const char *choices)
{
	struct answer answer = { 0 };
	char line[sizeof(answer.remark)];

	while (!person->interrupted && !person->input_ended) {
		fprintf(stderr, "%s [%s] ", question, choices);
		if (!read_line(person, line, sizeof(line)) || parse(line, &answer))
			break;
		fprintf(stderr, "Please answer %s. A short remark may follow on the line.\n",
			choices);
	}
	return answer;
}

void person_pause(struct person *person)
{
	char line[1];

	if (!isatty(STDIN_FILENO))
		return;
	fputs("Press Enter, and watch the display. ", stderr);
	read_line(person, line, sizeof(line));
}
