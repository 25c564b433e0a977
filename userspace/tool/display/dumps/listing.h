/* SPDX-License-Identifier: MIT */
/* Reading bytes that are written out as numbers, in any layout. */
#ifndef TOOL_DISPLAY_DUMPS_LISTING_H
#define TOOL_DISPLAY_DUMPS_LISTING_H

#include "display/dumps/dump.h"
#include "display/dumps/header.h"

/* Which lines are taken for data. A line that counts 0, 1, 2... is a ruler, but for the second. */
enum reading {
	READ_NUMBERS, /* the numbers that any line starts with */
	READ_RULERS_TOO,
	READ_LABELLED, /* lines of nothing but numbers, after a label if the first has one */
	READ_ALIKE, /* lines with the first one's width, and a margin of its shape */
	READ_SAME, /* those whose margin also has its words */
	READINGS
};

/**
 * struct listing - how a reading went
 * @next: the first undamaged header after the dump
 * @reach: the bytes that were read, before those in doubt were dropped
 * @width: the bytes on the first line
 * @patched: text inside a block was passed over
 * @salvaged: the start of a line went into the base block, and its rest was not
 * @uneven: a short line came amid longer ones, or a number lacks a digit
 * @counted: the lines have offsets
 */
struct listing {
	struct header next;
	size_t reach, width;
	bool patched, salvaged, uneven, counted;
};

/* Reads the dump that starts at @header in one way. */
struct listing listing_read(struct span text, struct header header, enum reading reading,
			    struct dump *dump);

#endif
