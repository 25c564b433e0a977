/* SPDX-License-Identifier: MIT */
/* Bytes as people write them down. */
#ifndef TOOL_HEX_H
#define TOOL_HEX_H

#include "input.h"

/* Whether a file is text, and not the bytes themselves. */
bool hex_is_text(const struct input *input);

/*
 * Replaces the text in @input with its bytes. It may be in any letter case, with any
 * spaces, colons or dashes, or be a C array or string.
 */
int hex_decode(struct input *input, struct hdrmeta_error *error);

#endif
