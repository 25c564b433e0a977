/* SPDX-License-Identifier: MIT */
/* Finding an EDID's header in text. How it is spelt shows how to read the rest. */
#ifndef TOOL_DISPLAY_DUMPS_HEADER_H
#define TOOL_DISPLAY_DUMPS_HEADER_H

#include "display/dumps/words.h"

/**
 * struct header - one that was found
 * @word: its first word; an empty one at the end of the text if there is none
 * @line: that word's line
 * @place: how many words come before it on that line
 * @notation: how it is spelt
 */
struct header {
	struct span word;
	struct span line;
	size_t place;
	const struct notation *notation;
};

/* With @damaged, a header may have as many wrong bytes as the library forgives. */
struct header header_first(struct span text, bool damaged);
struct header header_next(struct span text, bool damaged, struct header previous);

#endif
