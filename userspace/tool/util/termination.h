/* SPDX-License-Identifier: MIT */
/* Taking SIGTERM and its like through a descriptor, so that a command can tidy up first. */
#ifndef TOOL_UTIL_TERMINATION_H
#define TOOL_UTIL_TERMINATION_H

#include <signal.h>

/*
 * Blocks the signals that ask a program to end, and @extra unless it is 0.
 * Returns a signalfd for them, or -1 after reporting a failure. @earlier, if not
 * NULL, receives the mask from before.
 */
int termination_catch(int extra, sigset_t *earlier);

#endif
