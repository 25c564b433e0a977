/* SPDX-License-Identifier: MIT */
/* The options that several commands share. */
#ifndef TOOL_CLI_OPTION_GROUPS_H
#define TOOL_CLI_OPTION_GROUPS_H

#include "cli/options.h"

extern const struct option_spec json_options[];
extern const struct option_spec config_options[];
extern const struct option_spec edid_options[]; /* displays from files */
extern const struct option_spec override_options[]; /* corrections to an EDID */
extern const struct option_spec content_options[]; /* DESCRIPTION */
extern const struct option_spec commit_options[]; /* for every command that commits */
extern const struct option_spec signal_options[]; /* for set and run */

/* Reads --for. */
int option_read_duration(struct options *options, const char *text);

#endif
