/* SPDX-License-Identifier: MIT */
/* An EDID under repair, as a row of 128-byte blocks: their count, map and checksums. */
#ifndef TOOL_REPAIR_DRAFT_H
#define TOOL_REPAIR_DRAFT_H

#include "display/edid-layout.h"
#include "repair/report.h"

#define CTA_FEATURES_YCBCR 0x30

/* @extensions is the true count. With an HF-EEODB, byte 126 may differ until draft_count_all(). */
struct draft {
	uint8_t bytes[HDRMETA_EDID_MAX_SIZE];
	size_t extensions;
	struct report changes, warnings;
};

static inline uint8_t *draft_block(struct draft *draft, size_t number)
{
	return draft->bytes + number * BLOCK_SIZE;
}

static inline size_t draft_size(const struct draft *draft)
{
	return (draft->extensions + 1) * BLOCK_SIZE;
}

/*
 * Copies an EDID that hdrmeta_edid_describe() has accepted, and mends what would keep Linux
 * from loading it: the header, the count of extensions and the checksums.
 */
void draft_open(struct draft *draft, const uint8_t *edid, size_t size);

/*
 * Makes byte 126 count every extension. Linux 6.1 holds a file's size against that byte, and
 * later kernels against the HF-EEODB. libdisplay-info reads no further than byte 126 says.
 */
void draft_count_all(struct draft *draft);

/* The last CTA extension, or NULL. */
const uint8_t *draft_last_cta(struct draft *draft);

/* Adds an empty CTA extension at the end. Returns its number, or 0 if none fits. */
size_t draft_add_cta(struct draft *draft);

/* Sets the checksums after the last change. */
void draft_seal(struct draft *draft);

#endif
