// SPDX-License-Identifier: MIT
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <string.h>

#include "util/base.h"
#include "util/deadline.h"

/* Each timer repeats, as the process can be stopped again, or block in its next call. */
#define REPEAT_MS 250
/* Nothing else here uses it, and it is harmless where it is not caught. */
#define INTERRUPTION SIGURG

uint64_t deadline_clock_ms(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

int deadline_wait_ms(uint64_t at_ms)
{
	uint64_t now = deadline_now_ms(), left = at_ms > now ? at_ms - now : 0;

	if (!at_ms)
		return -1;
	return left < INT_MAX ? (int)left : INT_MAX;
}

static struct timespec span(uint32_t ms)
{
	return (struct timespec){ .tv_sec = (time_t)(ms / 1000),
				  .tv_nsec = (long)(ms % 1000) * 1000000 };
}

/* 0 stops it. */
static void set_timer(timer_t timer, uint32_t ms)
{
	struct itimerspec times = { .it_interval = span(REPEAT_MS), .it_value = span(ms) };

	timer_settime(timer, 0, &times, NULL);
}

static int make_timer(timer_t *timer, int number)
{
	struct sigevent event = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = number };

	return timer_create(CLOCK_MONOTONIC, &event, timer) ? errno : 0;
}

static void do_nothing(int number)
{
	(void)number;
}

int deadline_prepare(struct deadline *deadline, uint32_t ms, struct hdrmeta_error *error)
{
	int code = make_timer(&deadline->waker, SIGCONT);

	if (!code) {
		code = make_timer(&deadline->interrupter, INTERRUPTION);
		if (code)
			timer_delete(deadline->waker);
	}
	if (code)
		return set_error(error, EIO, "cannot set a timer: %s", strerror(code));
	deadline->has_timers = true;
	sigaction(INTERRUPTION, &(struct sigaction){ .sa_handler = do_nothing }, NULL);
	set_timer(deadline->waker, ms);
	return 0;
}

void deadline_start(struct deadline *deadline, uint32_t ms)
{
	deadline->at_ms = deadline_now_ms() + ms;
	set_timer(deadline->waker, ms);
	set_timer(deadline->interrupter, ms);
}

void deadline_meet(struct deadline *deadline)
{
	if (deadline->has_timers)
		set_timer(deadline->interrupter, 0);
}

void deadline_end(struct deadline *deadline)
{
	if (deadline->has_timers) {
		timer_delete(deadline->waker);
		timer_delete(deadline->interrupter);
	}
	*deadline = (struct deadline){ 0 };
}
