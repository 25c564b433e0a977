/* SPDX-License-Identifier: MIT */
/* Why a file holds no EDID, and what to do then, as words to follow "it holds no EDID: ". */
#ifndef TOOL_DISPLAY_DUMPS_EXCUSE_H
#define TOOL_DISPLAY_DUMPS_EXCUSE_H

#include "text/input.h"

/* @text is what edid_search() made of @file. */
const char *excuse_for(const struct input *file, const struct input *text);
/* For a file that is too large to read: NULL unless it is a film. */
const char *excuse_for_large(const char *path);

#endif
