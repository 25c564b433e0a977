/* SPDX-License-Identifier: MIT */
/* Asking the person who watches the display. The prompts go to standard error. */
#ifndef TOOL_REPORT_PERSON_H
#define TOOL_REPORT_PERSON_H

#include <stdbool.h>

/* @signals is from termination_catch(). Once either flag is set, nothing more is asked. */
struct person {
	int signals;
	bool interrupted, input_ended;
};

enum verdict {
	VERDICT_NONE,
	VERDICT_YES,
	VERDICT_NO,
	VERDICT_NOT_SURE
};

struct answer {
	enum verdict verdict;
	char remark[1024];
};

/* "yes", "no", "not sure" or "not answered". */
const char *person_verdict_name(enum verdict verdict);

/* Reads standard input until a line is an answer. @choices is shown after @question. */
struct answer person_ask(struct person *person, const char *question, const char *choices);

/* At a terminal, waits for Enter. Other input holds only answers, and is not read. */
void person_pause(struct person *person);

/* Takes a signal that has come, without waiting. Returns whether this one is new. */
bool person_interrupts(struct person *person);

#endif
