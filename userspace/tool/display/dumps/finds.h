/* SPDX-License-Identifier: MIT */
/* The displays in a file. However often one of them is there, it counts once. */
#ifndef TOOL_DISPLAY_DUMPS_FINDS_H
#define TOOL_DISPLAY_DUMPS_FINDS_H

#include "display/dumps/hidden.h"

#define FINDS_MAX 64

/**
 * struct find - one display
 * @bytes: its EDID, as much of it as any dump had
 * @size: the number of bytes; below BLOCK_SIZE if it is truncated
 * @start: as in &struct dump
 * @flaw: likewise
 * @elided: likewise
 * @disputed: likewise, or it is truncated
 * @hidden: its bytes that the text does not show
 * @leads: a dump starts with it; otherwise it only came after another's bytes
 */
struct find {
	uint8_t *bytes;
	size_t size;
	const char *start, *flaw;
	struct hidden hidden;
	bool elided, disputed, leads;
};

/**
 * struct finds - starts zeroed
 * @list: the displays, in the order of the file
 * @count: their number
 * @total: the bytes of all dumps
 * @blocks: the blocks that the dumps have, or if one is disputed after a right one, declares
 * @filled: the dumps that have all their blocks, and end with one
 * @proven: the blocks of those dumps that end with a block and have no wrong checksum
 * @imperfect: a dump is not plain
 * @broken_off: where the first dump that lacks blocks stops making sense, or NULL
 * @too_long: a dump was longer than any EDID
 * @too_many: there were more displays, or more bytes, than are looked at
 */
struct finds {
	struct find list[FINDS_MAX];
	size_t count, total, blocks, filled, proven;
	const char *broken_off;
	bool imperfect, too_long, too_many;
};

void finds_add(struct finds *finds, const struct dump *dump);
void finds_free(struct finds *finds);

#endif
