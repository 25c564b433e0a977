/* SPDX-License-Identifier: MIT */
/* All of a story's world on the host, so that it can be copied and gone back to. */
#ifndef STORIES_HOST_MACHINE_H
#define STORIES_HOST_MACHINE_H

#include "core/policy.h"
#include "gpu.h"

/* @changed_ms is when the story last did anything. The policy knows a program by its number. */
struct machine {
	u64 now_ms, changed_ms;
	struct gpu gpu;
	struct process {
		struct program program;
		bool is_drawing;
		u32 blob, flips;
		u64 flipped_ms;
	} processes[SEATS];
	enum seat master;

	struct hdrmeta_policy policy;
	struct hdrmeta_seen seen;
	const struct edid *seen_edid;
	struct hdrmeta_news news;
	u64 wake_ms;
	bool is_suspending;
};

extern struct machine machine;

/* world.c: the master flips meanwhile, and the module does not run. */
void machine_pass(u64 ms);
void machine_light_console(void);
/* Who drives the connector. */
struct process *machine_front(void);

/* module.c, which does what driver/turn.c does. */
int module_take_turn(const struct hdrmeta_request *request, u32 master);
void module_look(void);

#endif
