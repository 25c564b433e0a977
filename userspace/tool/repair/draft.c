// SPDX-License-Identifier: MIT
#include <string.h>

#include "repair/draft.h"

#define EXTENSIONS_MAX 255
/* A map in block 1 has the tags of blocks 2 to 127. */
#define MAPPED_MAX 127

static const uint8_t header[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };

/* HDMI 2.1's HF-EEODB, as the first data block of block 1, has the true count. NULL without. */
static uint8_t *eeodb_count(struct draft *draft)
{
	uint8_t *cta = draft_block(draft, 1), *first = cta + CTA_DATA_AT;

	if (cta[0] != EXTENSION_CTA || cta[CTA_TIMINGS_AT] < CTA_DATA_AT + 3 ||
	    first[0] >> CTA_TAG_SHIFT != CTA_EXTENDED || (first[0] & CTA_LENGTH_MAX) < 2 ||
	    first[1] != CTA_EXTENDED_EEODB || !first[2])
		return NULL;
	return first + 2;
}

static bool has_map(struct draft *draft)
{
	return draft->extensions && draft_block(draft, 1)[0] == EXTENSION_MAP;
}

static void set_map_entry(struct draft *draft, size_t number, uint8_t tag)
{
	if (has_map(draft) && number > 1 && number <= MAPPED_MAX)
		draft_block(draft, 1)[number - 1] = tag;
}

/* Makes @size bytes sum to 0 by the last of them. Returns whether that had to change. */
static bool set_checksum(uint8_t *bytes, size_t size)
{
	uint8_t sum = 0;

	for (size_t i = 0; i < size; i++)
		sum += bytes[i];
	bytes[size - 1] -= sum;
	return sum;
}

static bool set_section_checksum(uint8_t *extension)
{
	size_t length = extension[DISPLAYID_LENGTH_AT];

	return extension[0] == EXTENSION_DISPLAYID && length <= DISPLAYID_LENGTH_MAX &&
	       set_checksum(extension + 1, DISPLAYID_DATA_AT + length);
}

void draft_seal(struct draft *draft)
{
	for (size_t number = 0; number <= draft->extensions; number++) {
		set_section_checksum(draft_block(draft, number));
		set_checksum(draft_block(draft, number), BLOCK_SIZE);
	}
}

static void mend_header(struct draft *draft)
{
	if (!memcmp(draft->bytes, header, sizeof(header)))
		return;
	memcpy(draft->bytes, header, sizeof(header));
	report_add(&draft->changes, "header", "block 0: mended the header");
}

static void mend_checksums(struct draft *draft)
{
	for (size_t number = 0; number <= draft->extensions; number++) {
		uint8_t *block = draft_block(draft, number);

		if (set_checksum(block, BLOCK_SIZE))
			report_add(&draft->changes, "checksum", "block %zu: mended the checksum",
				   number);
		if (set_section_checksum(block))
			report_add(&draft->changes, "checksum",
				   "block %zu: mended the checksum of the DisplayID section",
				   number);
	}
}

/* What an EEPROM holds where nothing was written, whatever the checksum. */
static bool is_blank(const uint8_t *block)
{
	return (block[0] == 0x00 || block[0] == 0xff) && !memcmp(block, block + 1, CHECKSUM_AT - 1);
}

/* A reader that cannot get past 256 bytes gets the base block again, in an extension's place. */
static bool has_stand_in(struct draft *draft)
{
	for (size_t number = 1; number <= draft->extensions; number++) {
		const uint8_t *block = draft_block(draft, number);

		if (is_blank(block) || !memcmp(block, header, sizeof(header)))
			return true;
	}
	return false;
}

static void write_counts(struct draft *draft)
{
	uint8_t *eeodb = eeodb_count(draft);

	draft->bytes[EXTENSION_COUNT_AT] = (uint8_t)draft->extensions;
	if (eeodb)
		*eeodb = (uint8_t)draft->extensions;
}

static void forget_missing(struct draft *draft, size_t declared)
{
	for (size_t number = draft->extensions + 1; number <= declared; number++)
		set_map_entry(draft, number, 0);
	write_counts(draft);
	report_add(&draft->changes, "extension-count",
		   "lowered the count of extensions from %zu to the %zu that the EDID has",
		   declared, draft->extensions);
}

void draft_count_all(struct draft *draft)
{
	size_t stated = draft->bytes[EXTENSION_COUNT_AT];

	if (stated == draft->extensions)
		return;
	write_counts(draft);
	report_add(&draft->changes, "extension-count",
		   "block 0: changed the count of extensions from %zu to the HF-EEODB's %zu, "
		   "without which Linux 6.1 refuses the file",
		   stated, draft->extensions);
}

void draft_open(struct draft *draft, const uint8_t *edid, size_t size)
{
	size_t present = size / BLOCK_SIZE - 1, declared;

	memset(draft, 0, sizeof(*draft));
	memcpy(draft->bytes, edid, (present + 1) * BLOCK_SIZE);
	declared = eeodb_count(draft) ? *eeodb_count(draft) : edid[EXTENSION_COUNT_AT];
	draft->extensions = declared < present ? declared : present;
	if (size > draft_size(draft))
		report_add(
			&draft->warnings, "trailing-bytes",
			"left out the %zu bytes after the EDID's end, as Linux would refuse them",
			size - draft_size(draft));
	while (draft->extensions && is_blank(draft_block(draft, draft->extensions)))
		draft->extensions--;
	memset(draft->bytes + draft_size(draft), 0, sizeof(draft->bytes) - draft_size(draft));
	if (draft->extensions < declared || has_stand_in(draft))
		report_add(
			&draft->warnings, "extensions-missing",
			"extensions are missing or blank. If the display has them, loading this file "
			"hides their modes and audio: repair a whole copy of its EDID instead");

	mend_header(draft);
	mend_checksums(draft);
	if (draft->extensions < declared)
		forget_missing(draft, declared);
}

const uint8_t *draft_last_cta(struct draft *draft)
{
	for (size_t number = draft->extensions; number; number--) {
		if (draft_block(draft, number)[0] == EXTENSION_CTA)
			return draft_block(draft, number);
	}
	return NULL;
}

/* Linux takes the YCbCr formats from the last CTA extension's flags alone, so they repeat. */
size_t draft_add_cta(struct draft *draft)
{
	const uint8_t *last = draft_last_cta(draft);
	uint8_t flags = last ? last[CTA_FEATURES_AT] : 0, *cta;
	size_t number = draft->extensions + 1;

	if (draft->extensions >= (has_map(draft) ? MAPPED_MAX : EXTENSIONS_MAX))
		return 0;
	cta = draft_block(draft, number);
	cta[0] = EXTENSION_CTA;
	cta[CTA_REVISION_AT] = CTA_REVISION;
	cta[CTA_TIMINGS_AT] = CTA_DATA_AT;
	cta[CTA_FEATURES_AT] = flags;

	draft->extensions++;
	write_counts(draft);
	set_map_entry(draft, number, EXTENSION_CTA);
	report_add(&draft->changes, "extension-added", "block %zu: added a CTA extension", number);
	return number;
}
