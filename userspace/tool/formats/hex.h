/* SPDX-License-Identifier: MIT */
/* A few bytes, as people write them down. */
#ifndef TOOL_FORMATS_HEX_H
#define TOOL_FORMATS_HEX_H

#include "text/input.h"

/* Whether @text, made from a file by hdrmeta_encoding_to_text(), is text indeed. */
bool hex_is_text(const struct input *text);

/*
 * Replaces @text with its bytes. It may be in any letter case, with any spaces,
 * colons or dashes; a C array or string; or a dump by xxd or hexdump -C.
 */
int hex_decode(struct input *text, struct hdrmeta_error *error);

#endif
