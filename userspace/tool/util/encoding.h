/* SPDX-License-Identifier: MIT */
/* Text as editors and other systems save it. */
#ifndef TOOL_UTIL_ENCODING_H
#define TOOL_UTIL_ENCODING_H

#include "util/input.h"

/*
 * A copy of @file with no byte-order mark, in which every line ends in "\n".
 * UTF-16 and UTF-32 become UTF-8, with or without a mark; other bytes are kept.
 * What a web page or a terminal adds unseen is undone: special spaces become
 * plain ones, and colour codes and characters of no width are left out.
 */
struct input encoding_to_text(const struct input *file);

#endif
