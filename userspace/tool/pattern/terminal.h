/* SPDX-License-Identifier: MIT */
/*
 * Making way when the user changes to another virtual terminal. A desktop there asks for the DRM
 * master just once, and stays frozen if it is refused, so the change has to wait for us.
 */
#ifndef TOOL_PATTERN_TERMINAL_H
#define TOOL_PATTERN_TERMINAL_H

#include <hdrmeta.h>

/* @leaving polls as readable once it is time to give the screen up. The rest is terminal.c's. */
struct terminal {
	int leaving;
	int signals, active, claimed;
};

/* That time also comes with Ctrl-Z, or a signal that asks a program to end. 0 or an exit status. */
int terminal_enter(struct terminal *terminal);

/* For when @leaving is readable: whether that time has really come. */
bool terminal_is_left(const struct terminal *terminal);

/* Whether there are virtual terminals, and a change between them does not wait. */
bool terminal_is_unguarded(const struct terminal *terminal);

/* Lets a change that waits go ahead, so give the DRM master up first. */
void terminal_leave(const struct terminal *terminal);

#endif
