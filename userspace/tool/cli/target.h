/* SPDX-License-Identifier: MIT */
/* The one connector that a command signals on: named by any operand, or else left out. */
#ifndef TOOL_CLI_TARGET_H
#define TOOL_CLI_TARGET_H

#include "cli/options.h"

/* Moves the operand that names a connector, if there is one, to @options->connector. */
void target_take(struct options *options);

/*
 * If there was none, finds the only connector with a display. This opens the cards, so
 * read all input first. Returns 0 or an exit status.
 */
int target_complete(struct options *options);

#endif
