/* SPDX-License-Identifier: MIT */
/* Which of an EDID's bytes a person may hide, as people do with a serial number. */
#ifndef TOOL_DISPLAY_DUMPS_HIDDEN_H
#define TOOL_DISPLAY_DUMPS_HIDDEN_H

#include "display/dumps/dump.h"

/**
 * struct hidden - the bytes that a paste does not show
 * @count: their number
 * @needed: the place of the first one that could bear on colour, or 0
 */
struct hidden {
	size_t count, needed;
};

/* For the EDID of @size bytes that starts @from there in @dump. */
struct hidden hidden_find(const struct dump *dump, size_t from, size_t size);

#endif
