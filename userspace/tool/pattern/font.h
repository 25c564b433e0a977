/* SPDX-License-Identifier: MIT */
/* The capitals, digits and marks of the pattern's labels. ^ is a raised 2. */
#ifndef TOOL_PATTERN_FONT_H
#define TOOL_PATTERN_FONT_H

#include <stdbool.h>

#define FONT_WIDTH 5
#define FONT_HEIGHT 7

/* Any other character is blank. */
bool font_has_dot(char character, int column, int row);

#endif
