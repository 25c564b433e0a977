/* SPDX-License-Identifier: MIT */
/* Running one of the tool's own commands, and copying all that it prints into the report. */
#ifndef TOOL_REPORT_TRANSCRIPT_H
#define TOOL_REPORT_TRANSCRIPT_H

#include <hdrmeta.h>
#include <stdio.h>

#include "report/person.h"

#define TRANSCRIPT_MAX_WORDS 6

/* Each command is given @backend, and has @input as its standard input. */
struct transcript {
	FILE *out;
	enum hdrmeta_backend backend;
	int input;
	struct person person;
};

enum ending {
	ENDING_DONE,
	ENDING_FAILED,
	ENDING_KILLED, /* as was asked for */
	ENDING_INTERRUPTED,
	ENDING_STUCK, /* it was interrupted, and still runs */
};

/*
 * Runs "hdrmeta @words", which end in NULL. It gets SIGKILL @kill_ms after it first prints,
 * unless that is 0. It gets SIGTERM if the person interrupts, or if this process dies.
 */
enum ending transcript_run(struct transcript *transcript, const char *const *words,
			   uint32_t kill_ms);

#endif
