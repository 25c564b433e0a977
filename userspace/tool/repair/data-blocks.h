/* SPDX-License-Identifier: MIT */
/* Finding, replacing and adding the data blocks inside a draft's extensions. */
#ifndef TOOL_REPAIR_DATA_BLOCKS_H
#define TOOL_REPAIR_DATA_BLOCKS_H

#include "repair/draft.h"

/* What follows a CTA data block's first byte. For tag 7, that starts with the extended tag. */
struct payload {
	uint8_t bytes[CTA_LENGTH_MAX];
	size_t size;
};

/**
 * struct data_block - a data block in its place
 * @draft: the EDID
 * @number: that of its extension
 * @container: the DisplayID data block that it is or is in; NULL in a CTA extension
 * @tag: a CTA tag, which is below 8; DISPLAYID_FEATURES; or DISPLAYID_1_INTERFACE
 * @bytes: its payload, which may be changed in place
 * @size: the size of that, clipped to the area that it is in
 * @overruns: it claims more than that
 * @removed: it is gone, and the next one is in its place
 */
struct data_block {
	struct draft *draft;
	size_t number;
	uint8_t *container;
	uint8_t tag;
	uint8_t *bytes;
	size_t size;
	bool overruns, removed;
};

/* Calls @visit for every data block that hdrmeta reads, in its order. @visit adds none. */
void data_blocks_visit(struct draft *draft, void (*visit)(struct data_block *block, void *context),
		       void *context);

bool data_block_is_extended(const struct data_block *block, uint8_t extended_tag);
/* The OUI of a vendor's block, or of a vendor's video block; 0 for any other. */
uint32_t data_block_oui(const struct data_block *block);
/* Whether both Linux and libdisplay-info read the extension that it is in. */
bool data_block_is_seen_by_all(const struct data_block *block);

/* These two are for CTA data blocks. If there is no room, this one returns false. */
bool data_block_replace(struct data_block *block, const struct payload *payload);
void data_block_remove(struct data_block *block);

/*
 * Adds a block of tag 7 where all see it, in a new extension if need be. Returns the
 * extension's number, or 0 if the EDID can take no more.
 */
size_t data_blocks_add(struct draft *draft, const struct payload *payload);

#endif
