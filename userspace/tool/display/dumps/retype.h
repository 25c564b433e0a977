/* SPDX-License-Identifier: MIT */
/* Undoing what may have been done to a text after it was printed. */
#ifndef TOOL_DISPLAY_DUMPS_RETYPE_H
#define TOOL_DISPLAY_DUMPS_RETYPE_H

#include "display/dumps/words.h"
#include "text/input.h"

enum retyping {
	RETYPE_JOIN_LONGEST, /* The longest lines were wrapped. */
	RETYPE_JOIN_COMMONEST, /* The same for the length that most of the text has. */
	RETYPE_JOIN_MARGINS, /* The longest, but never to a line that starts like the header's. */
	RETYPE_MASKS, /* "??" and "**" stand for "XX". */
	RETYPINGS
};

/* Writes the result to @out, which has room for @text. Returns its length; 0 if it is the same. */
size_t retype(struct span text, enum retyping how, char *out);

/* Blogs print the x of "0x00" as a multiplication sign. This puts it back, in place. */
void retype_hex_prefixes(struct input *text);

#endif
