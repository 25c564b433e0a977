/* SPDX-License-Identifier: MIT */
/* DESCRIPTION on the command line: what the content is. */
#ifndef TOOL_CLI_CONTENT_OPTIONS_H
#define TOOL_CLI_CONTENT_OPTIONS_H

#include "cli/options.h"
#include "content/content.h"

#define DESCRIPTION_USAGE                                                                        \
	"\nDESCRIPTION is a video file; or sdr, pq, hlg or a signal tag ('hdrmeta tags' lists\n" \
	"them), or --from, or both. 'hdrmeta convert --list' lists the formats."

/* Reads content_options and the operands from number @first on. Returns 0 or an exit status. */
int content_from_options(const struct options *options, int first, struct content *content);

#endif
