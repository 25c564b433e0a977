/* SPDX-License-Identifier: MIT */
/* What a repair changed, and how to load its file, as text and as JSON. */
#ifndef TOOL_OUTPUT_REPAIRED_H
#define TOOL_OUTPUT_REPAIRED_H

#include "repair/draft.h"

/*
 * @input is NULL for an EDID that was made from nothing. @output is "-" for standard output.
 * @connector is DRM's name, and empty if the input is no connector.
 */
struct repaired {
	const char *input, *output, *connector;
	const struct draft *draft;
};

/* With the EDID on standard output, this goes to standard error. The warnings always do. */
void repaired_print_text(const struct repaired *repaired);
void repaired_print_json(const struct repaired *repaired);

#endif
