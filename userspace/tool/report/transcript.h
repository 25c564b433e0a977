/* SPDX-License-Identifier: MIT */
/* Running one of the tool's own commands, and copying all that it prints into the report. */
#ifndef TOOL_REPORT_TRANSCRIPT_H
#define TOOL_REPORT_TRANSCRIPT_H

#include <stdio.h>

#include "output/json.h"
#include "report/person.h"

#define TRANSCRIPT_MAX_WORDS 6

/*
 * The report grows twice over: as Markdown in @out, and in @json, which is the whole or one step.
 * @as_json says which is wanted. Each command is given @backend, and has @input as its input.
 */
struct transcript {
	FILE *out;
	json_object *json;
	bool as_json;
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

/* The same for a command that only looks. Its own JSON becomes the member @key. */
void transcript_look(struct transcript *transcript, const char *key, const char *const *words);

#endif
