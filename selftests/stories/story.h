/* SPDX-License-Identifier: MIT */
/* One story: what happens in it, and the check after each step. */
#ifndef STORIES_STORY_H
#define STORIES_STORY_H

#include <stdio.h>

#include "world.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define STORY_STEPS 40

enum step_kind {
	STEP_REQUEST,
	STEP_KILL_HOLDER,
	STEP_SWAP,
	STEP_UNPLUG,
	STEP_START, /* on a free terminal, in front of any other */
	STEP_REPLACE, /* kills the master, and starts another at once */
	STEP_LEASE,
	STEP_KILL,
	STEP_SWITCH, /* to the other terminal if a program is there, and else to the console */
	STEP_SET_MODE,
	STEP_PAUSE, /* the master stops drawing, or begins again */
	STEP_SUSPEND,
	STEP_WAIT,
	STEP_KINDS
};

enum display_index {
	HDR_TV,
	PQ_MONITOR,
	PLAIN_TV,
	DVI_DISPLAY,
	DISPLAYS
};

/* Each kind uses only some members. A master that @is_deaf sets no mode for a new display. */
struct step {
	enum step_kind kind;
	enum caller caller;
	int eotf;
	uint32_t flags;
	struct link link;
	enum client_kind client;
	bool is_slow, is_4k, is_hdr, is_deaf;
	enum display_index display;
};

/* It can be copied. It is @stuck while the master's mode is too fast for the display. */
struct story {
	const char *gpu;
	struct model model;
	struct status offers;
	bool has_holder, is_stuck, may_be_dark;
	int count;
	struct step steps[STORY_STEPS];
	int results[STORY_STEPS];
};

/* steps.c */
void story_begin(struct story *story, const char *gpu);
/* Returns false, having done nothing, if that cannot happen now. Else it checks the outcome. */
bool story_take(struct story *story, struct step step);
void story_end(struct story *story);

/* chance.c: tells a whole story, which @seed decides. */
void story_tell(struct story *story, const char *gpu, uint64_t seed, bool with_ycbcr);

/* check.c: this waits until all is as the model says, and ends the program if it never is. */
void story_check(struct story *story);
/* For on_exit(): prints the steps of a story that has failed. */
void story_print(int status, void *story);

#endif
