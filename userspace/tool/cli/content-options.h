/* SPDX-License-Identifier: MIT */
/* DESCRIPTION on the command line: what the content is. */
#ifndef TOOL_CLI_CONTENT_OPTIONS_H
#define TOOL_CLI_CONTENT_OPTIONS_H

#include "cli/options.h"
#include "content/content.h"

#define DESCRIPTION_USAGE                                                                       \
	"\nDESCRIPTION says what the content is: sdr, pq (for HDR10), hlg, a signal tag from\n" \
	"'hdrmeta tags', or a video file. --from reads one in another format, which\n"          \
	"'hdrmeta convert --list' lists. With --from, sdr, pq, hlg or a tag replaces\n"         \
	"the EOTF and the colour space that were read."

/* Reads content_options and the operands from number @first on. Returns 0 or an exit status. */
int content_from_options(const struct options *options, int first, struct content *content);

#endif
