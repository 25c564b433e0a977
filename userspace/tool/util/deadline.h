/* SPDX-License-Identifier: MIT */
/* A time at which this process acts, even if it has been stopped or its output is blocked. */
#ifndef TOOL_UTIL_DEADLINE_H
#define TOOL_UTIL_DEADLINE_H

#include <hdrmeta.h>
#include <time.h>

/* Zeroed, it never comes. */
struct deadline {
	uint64_t at_ms;
	timer_t waker, interrupter;
	bool has_timers;
};

uint64_t deadline_clock_ms(clockid_t clock);

static inline uint64_t deadline_now_ms(void)
{
	return deadline_clock_ms(CLOCK_MONOTONIC);
}

/* For poll(): the time until @at_ms, or -1 if that is 0. */
int deadline_wait_ms(uint64_t at_ms);

/* From @ms on, the process is continued whenever it is stopped. End it even after a failure. */
int deadline_prepare(struct deadline *deadline, uint32_t ms, struct hdrmeta_error *error);

/* Counts the @ms anew, and sets @at_ms. From then on, a call that blocks also fails with EINTR. */
void deadline_start(struct deadline *deadline, uint32_t ms);

/* Once the process is acting on it: no call is interrupted any more. */
void deadline_meet(struct deadline *deadline);

void deadline_end(struct deadline *deadline);

#endif
