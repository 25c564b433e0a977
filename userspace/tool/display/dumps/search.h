/* SPDX-License-Identifier: MIT */
/* Looking through a file for EDIDs, in every form that is known. */
#ifndef TOOL_DISPLAY_DUMPS_SEARCH_H
#define TOOL_DISPLAY_DUMPS_SEARCH_H

#include "display/dumps/finds.h"
#include "text/input.h"

/*
 * Adds the displays in @file to @finds. Their places point into @text, which
 * receives the file as text unless it is binary. The caller frees that.
 */
void edid_search(const struct input *file, struct input *text, struct finds *finds);

#endif
