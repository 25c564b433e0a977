/* SPDX-License-Identifier: MIT */
/* How a command takes SIGTERM and its like. */
#ifndef TOOL_UTIL_TERMINATION_H
#define TOOL_UTIL_TERMINATION_H

#include <signal.h>

/*
 * Blocks the signals that ask a program to end, and any in @extra, a list that 0 ends.
 * Returns a signalfd for them, or -1 after reporting a failure. @earlier, if not
 * NULL, receives the mask from before.
 */
int termination_catch(const int *extra, sigset_t *earlier);

/* For a command with nothing to tidy up: those signals end it with success, wherever it waits. */
void termination_exit_at_once(void);

#endif
