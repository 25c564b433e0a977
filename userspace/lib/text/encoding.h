/* SPDX-License-Identifier: MIT */
/* Text as editors and other systems save it. */
#ifndef HDRMETA_TEXT_ENCODING_H
#define HDRMETA_TEXT_ENCODING_H

#include "text/input.h"

/*
 * A copy of @file with no byte-order mark, in which every line ends in "\n".
 * UTF-16 and UTF-32 become UTF-8, with or without a mark; other bytes are kept.
 * What a web page or a terminal adds unseen is undone: special spaces become
 * plain ones, and colour codes and characters of no width are left out.
 * Its bytes are NULL if there is no memory.
 */
struct input hdrmeta_encoding_to_text(const struct input *file);

#endif
