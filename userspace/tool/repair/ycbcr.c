// SPDX-License-Identifier: MIT
#include "repair/data-blocks.h"
#include "repair/ycbcr.h"

/* Of a digital EDID 1.4. In any other, these bits are the kind of colour. */
#define BASE_FEATURES_YCBCR 0x18

#define HDMI_DEPTHS_AT 5
#define HDMI_DEPTHS_444 0x08

/* The HDMI Forum's two blocks have one layout. */
#define FORUM_DEPTHS_AT 6
#define FORUM_DEPTHS_420 0x07
#define FORUM_DSC_AT 10
#define FORUM_DSC_420 0x40

/* DisplayID's interface blocks have a byte of depths for each of these formats. */
#define FEATURES_444_AT 1
#define FEATURES_422_AT 2
#define FEATURES_420_AT 3
#define INTERFACE_444_AT 3
#define INTERFACE_422_AT 4

static void report_removal(struct draft *draft, size_t number, const char *what)
{
	report_add(&draft->changes, "ycbcr-removed", "block %zu: took out %s", number, what);
}

/* Returns whether any of @bits was set. */
static bool clear(uint8_t *byte, uint8_t bits)
{
	uint8_t set = *byte & bits;

	*byte ^= set;
	return set;
}

static bool clear_in(struct data_block *block, size_t at, uint8_t bits)
{
	return at < block->size && clear(block->bytes + at, bits);
}

static bool is_vendors(const struct data_block *block, uint32_t oui)
{
	return block->tag == CTA_VENDOR && data_block_oui(block) == oui;
}

static void withdraw_depths(struct data_block *block)
{
	bool any = false;

	if (is_vendors(block, OUI_HDMI)) {
		any = clear_in(block, HDMI_DEPTHS_AT, HDMI_DEPTHS_444);
	} else if (is_vendors(block, OUI_HDMI_FORUM) ||
		   data_block_is_extended(block, CTA_EXTENDED_SCDB)) {
		any = clear_in(block, FORUM_DEPTHS_AT, FORUM_DEPTHS_420);
		any |= clear_in(block, FORUM_DSC_AT, FORUM_DSC_420);
	} else if (block->tag == DISPLAYID_FEATURES) {
		for (size_t at = FEATURES_444_AT; at <= FEATURES_420_AT; at++)
			any |= clear_in(block, at, UINT8_MAX);
	} else if (block->tag == DISPLAYID_1_INTERFACE) {
		for (size_t at = INTERFACE_444_AT; at <= INTERFACE_422_AT; at++)
			any |= clear_in(block, at, UINT8_MAX);
	}
	if (any)
		report_removal(block->draft, block->number,
			       block->tag > CTA_EXTENDED ? "DisplayID's YCbCr formats" :
							   "HDMI's deep colour for YCbCr");
}

/* Some TVs switch 4:2:0 off by zeroing the modes of the block. */
static void warn_of_modes(const struct data_block *block)
{
	size_t count = 0;

	for (size_t at = 1; at < block->size; at++)
		count += !!block->bytes[at];
	if (count)
		report_add(&block->draft->warnings, "modes-lost",
			   "the file lacks %zu mode%s that the display takes only as YCbCr 4:2:0",
			   count, count == 1 ? "" : "s");
}

static void withdraw(struct data_block *block, void *context)
{
	(void)context;
	if (data_block_is_extended(block, CTA_EXTENDED_420_VIDEO)) {
		warn_of_modes(block);
		data_block_remove(block);
		report_removal(block->draft, block->number, "the YCbCr 4:2:0 video block");
	} else if (data_block_is_extended(block, CTA_EXTENDED_420_MAP)) {
		data_block_remove(block);
		report_removal(block->draft, block->number, "the YCbCr 4:2:0 capability map");
	} else {
		withdraw_depths(block);
	}
}

void ycbcr_withdraw(struct draft *draft)
{
	uint8_t *base = draft->bytes;

	if (base[BASE_REVISION_AT] >= 4 && base[BASE_INPUT_AT] & INPUT_DIGITAL &&
	    clear(base + HDRMETA_EDID_FEATURES_AT, BASE_FEATURES_YCBCR))
		report_removal(draft, 0, "the flags for YCbCr 4:4:4 and 4:2:2");
	for (size_t number = 1; number <= draft->extensions; number++) {
		uint8_t *extension = draft_block(draft, number);

		if (extension[0] == EXTENSION_CTA &&
		    clear(extension + CTA_FEATURES_AT, CTA_FEATURES_YCBCR))
			report_removal(draft, number, "the flags for YCbCr 4:4:4 and 4:2:2");
	}
	data_blocks_visit(draft, withdraw, NULL);
}
