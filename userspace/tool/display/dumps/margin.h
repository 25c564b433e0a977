/* SPDX-License-Identifier: MIT */
/*
 * What stands before the data on each line of a dump: an offset, a log's time
 * and source, an XML tag. The text before the header is the model for the rest.
 */
#ifndef TOOL_DISPLAY_DUMPS_MARGIN_H
#define TOOL_DISPLAY_DUMPS_MARGIN_H

#include "display/dumps/words.h"

/**
 * struct margin - the start of one line
 * @end: where its data begins
 * @last: the last word before that; empty if there is none
 * @only_numbers: there are words, and all of them could be data
 * @renamed: a word that is no number differs from the model's
 */
struct margin {
	const char *end;
	struct span last;
	bool only_numbers, renamed;
};

/* Whether @line starts with the punctuation of @model, and like words between. */
bool margin_match(struct span model, struct span line, struct margin *margin);

/* Whether the layout of @line sets @margin's last word apart from the words after it. */
bool margin_stands_apart(const struct margin *margin, struct span line);

#endif
