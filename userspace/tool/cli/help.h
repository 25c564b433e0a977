/* SPDX-License-Identifier: MIT */
/* What --help prints. Each returns the exit status. */
#ifndef TOOL_CLI_HELP_H
#define TOOL_CLI_HELP_H

#include "cli/options.h"

/* @commands ends in NULL. */
int help_tool(const struct command *const *commands);
int help_command(const struct command *command);

#endif
