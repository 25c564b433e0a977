/* SPDX-License-Identifier: MIT */
/* The subcommands. Each is defined in the file of its name. */
#ifndef TOOL_COMMANDS_COMMANDS_H
#define TOOL_COMMANDS_COMMANDS_H

#include "cli/option-groups.h"

extern const struct command command_list;
extern const struct command command_show;
extern const struct command command_status;
extern const struct command command_set;
extern const struct command command_run;
extern const struct command command_reset;
extern const struct command command_watch;
extern const struct command command_convert;
extern const struct command command_tags;
extern const struct command command_pattern;
extern const struct command command_apply;
extern const struct command command_plot;
extern const struct command command_repair;
extern const struct command command_report;

#endif
