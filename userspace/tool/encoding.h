/* SPDX-License-Identifier: MIT */
/* Text as editors and other systems save it. */
#ifndef TOOL_ENCODING_H
#define TOOL_ENCODING_H

#include "input.h"

/*
 * A copy of @file with no byte-order mark, in which every line ends in "\n".
 * UTF-16 and UTF-32 become UTF-8, with or without a mark; other bytes are kept.
 */
struct input encoding_to_text(const struct input *file);

#endif
