// SPDX-License-Identifier: MIT
#include <string.h>

#include "repair/claims.h"
#include "repair/data-blocks.h"

#define PQ (1U << HDRMETA_EOTF_PQ)
#define HLG (1U << HDRMETA_EOTF_HLG)

#define AMD_VERSION_AT 3
#define AMD_FEATURES_AT 4
#define AMD_FEATURE_HDR 0x02

/* DisplayID's interface features: a bit for BT.2020 with PQ, and a list of further pairs. */
#define FEATURES_PAIRS_AT 6
#define FEATURES_PAIR_PQ 0x40
#define FEATURES_COUNT_AT 8
#define FEATURES_COUNT_MASK 0x07U
#define FEATURES_LIST_AT 9U
#define FEATURES_EOTF_PQ 8
#define FEATURES_EOTF_HLG 9

struct withdrawal {
	uint32_t eotfs;
	bool keep_static;
};

/* Blocks that are about HDR alone. Each goes unless one of its EOTFs stays. */
static const struct {
	uint8_t extended_tag;
	uint32_t oui, eotfs;
	const char *name;
} hdr_blocks[] = {
	{ CTA_EXTENDED_HDR_STATIC, 0, 0, "HDR static metadata" },
	{ CTA_EXTENDED_HDR_DYNAMIC, 0, PQ | HLG, "HDR dynamic metadata" },
	{ CTA_EXTENDED_SBTM, 0, PQ | HLG, "source-based tone mapping" },
	{ CTA_EXTENDED_VENDOR_VIDEO, OUI_DOLBY, PQ, "Dolby Vision" },
	{ CTA_EXTENDED_VENDOR_VIDEO, OUI_HDR10PLUS, PQ, "HDR10+" },
	{ CTA_EXTENDED_VENDOR_VIDEO, 0x047503, PQ | HLG, "HDR Vivid" },
};

static void report_removal(const struct data_block *block, const char *what, const char *noun)
{
	report_add(&block->draft->changes, "hdr-removed", "block %zu: took out the %s %s",
		   block->number, what, noun);
}

/* The block also has FreeSync's refresh rates, which stay. */
static void withdraw_amd(struct data_block *block, uint32_t eotfs)
{
	if (eotfs & PQ || block->size <= AMD_FEATURES_AT || block->bytes[AMD_VERSION_AT] < 2 ||
	    !(block->bytes[AMD_FEATURES_AT] & AMD_FEATURE_HDR))
		return;
	block->bytes[AMD_FEATURES_AT] ^= AMD_FEATURE_HDR;
	report_removal(block, "HDR flag", "of AMD's block");
}

static bool is_ruled_out(uint8_t pair, uint32_t eotfs)
{
	return ((pair & 0xf) == FEATURES_EOTF_PQ && !(eotfs & PQ)) ||
	       ((pair & 0xf) == FEATURES_EOTF_HLG && !(eotfs & HLG));
}

static void withdraw_displayid(struct data_block *block, uint32_t eotfs)
{
	uint8_t *bytes = block->bytes, *list = bytes + FEATURES_LIST_AT;
	size_t count, kept = 0;
	bool flagged;

	if (block->size < FEATURES_LIST_AT)
		return;
	flagged = !(eotfs & PQ) && bytes[FEATURES_PAIRS_AT] & FEATURES_PAIR_PQ;
	if (flagged)
		bytes[FEATURES_PAIRS_AT] ^= FEATURES_PAIR_PQ;

	count = bytes[FEATURES_COUNT_AT] & FEATURES_COUNT_MASK;
	if (count > block->size - FEATURES_LIST_AT)
		count = block->size - FEATURES_LIST_AT;
	for (size_t i = 0; i < count; i++) {
		if (!is_ruled_out(list[i], eotfs))
			list[kept++] = list[i];
	}
	if (kept < count) {
		memset(list + kept, 0, count - kept);
		bytes[FEATURES_COUNT_AT] =
			(uint8_t)((bytes[FEATURES_COUNT_AT] & ~FEATURES_COUNT_MASK) | kept);
	}
	if (flagged || kept < count)
		report_removal(block, "HDR EOTFs", "of DisplayID's interface features");
}

static void withdraw(struct data_block *block, void *context)
{
	const struct withdrawal *withdrawal = context;

	if (block->tag == DISPLAYID_FEATURES)
		withdraw_displayid(block, withdrawal->eotfs);
	if (block->tag == CTA_VENDOR && data_block_oui(block) == OUI_AMD)
		withdraw_amd(block, withdrawal->eotfs);
	if (withdrawal->keep_static && data_block_is_extended(block, CTA_EXTENDED_HDR_STATIC))
		return;

	for (size_t i = 0; i < ARRAY_SIZE(hdr_blocks); i++) {
		if (data_block_is_extended(block, hdr_blocks[i].extended_tag) &&
		    data_block_oui(block) == hdr_blocks[i].oui &&
		    !(withdrawal->eotfs & hdr_blocks[i].eotfs)) {
			data_block_remove(block);
			report_removal(block, hdr_blocks[i].name, "block");
			return;
		}
	}
}

void claims_withdraw(struct draft *draft, uint32_t eotfs, bool keep_static)
{
	data_blocks_visit(draft, withdraw, &(struct withdrawal){ eotfs, keep_static });
}
