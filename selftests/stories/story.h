/* SPDX-License-Identifier: MIT */
/* One random story: what happens in it, and the check after each step. */
#ifndef STORIES_STORY_H
#define STORIES_STORY_H

#include "client.h"
#include "model.h"

/* @holder is the process with the hold, and @stuck says that the mode is too fast to go on. */
struct story {
	uint64_t random;
	const char *habits;
	struct model model;
	struct client *client;
	pid_t holder;
	bool stuck;
	int last_cll;
};

/* steps.c */
void story_begin(struct story *story, uint64_t seed, const char *habits);
void story_step(struct story *story);
void story_end(struct story *story);

/* check.c: this waits until all is as the model says, and ends the program if it never is. */
void story_check(struct story *story);

/* tell.c: adds a line to what a failure prints. */
__attribute__((format(printf, 1, 2))) void story_note(const char *format, ...);

#endif
