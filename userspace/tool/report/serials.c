// SPDX-License-Identifier: MIT
#include <string.h>

#include "repair/data-blocks.h"
#include "report/serials.h"

#define SERIAL_SIZE 4U

#define BASE_SERIAL_AT 12
#define BASE_DESCRIPTORS_AT 54U

#define DESCRIPTOR_SIZE 18U
#define DESCRIPTOR_TAG_AT 3
#define DESCRIPTOR_DATA_AT 5U
#define DESCRIPTOR_LAST_OF_MAKER 0x0f
#define DESCRIPTOR_TEXT 0xfe
#define DESCRIPTOR_SERIAL 0xff

/* VESA's VTB-EXT and DI-EXT */
#define EXTENSION_TIMINGS 0x10
#define EXTENSION_INFORMATION 0x40

#define MICROSOFT_CONTAINER_AT 5U

/* These have a known layout, with no serial number. */
static const uint32_t harmless_ouis[] = { OUI_HDMI, OUI_HDMI_FORUM, OUI_AMD, OUI_DOLBY,
					  OUI_HDR10PLUS };

/* What to blank in the payload of a DisplayID data block. Most have a tag in each version. */
static const struct {
	uint8_t tag, at, size;
} displayid_places[] = {
	{ 0x00, 5, SERIAL_SIZE }, /* product identification */
	{ 0x20, 5, SERIAL_SIZE },      { 0x12, 18, SERIAL_SIZE }, /* tiled display topology */
	{ 0x28, 18, SERIAL_SIZE },     { 0x0a, 0, UINT8_MAX }, /* serial number */
	{ 0x0b, 0, UINT8_MAX }, /* free text */
	{ 0x29, 0, UINT8_MAX }, /* ContainerID */
	{ 0x7e, OUI_SIZE, UINT8_MAX }, /* a vendor's own */
	{ 0x7f, OUI_SIZE, UINT8_MAX },
};

/* Zeroes @size bytes from @at, but none from @end on. */
static void blank(uint8_t *bytes, size_t at, size_t size, size_t end)
{
	for (; size && at < end; size--)
		bytes[at++] = 0;
}

/* A timing starts with its clock, which is never 0. A text ends at a newline, before spaces. */
static void clean_descriptors(uint8_t *block, size_t at, size_t end)
{
	for (; at + DESCRIPTOR_DATA_AT < end; at += DESCRIPTOR_SIZE) {
		size_t data = at + DESCRIPTOR_DATA_AT, size = DESCRIPTOR_SIZE - DESCRIPTOR_DATA_AT;
		uint8_t tag = block[at + DESCRIPTOR_TAG_AT];

		if (block[at] || block[at + 1])
			continue;
		if (tag <= DESCRIPTOR_LAST_OF_MAKER)
			blank(block, data, size, end);
		if (tag != DESCRIPTOR_SERIAL && tag != DESCRIPTOR_TEXT)
			continue;
		for (size_t i = 0; i < size && data + i < end; i++)
			block[data + i] = i ? ' ' : '\n';
	}
}

static void clean_displayid(uint8_t *block)
{
	size_t end = DISPLAYID_DATA_AT + block[DISPLAYID_LENGTH_AT], next;

	if (end > CHECKSUM_AT)
		end = CHECKSUM_AT;
	for (size_t at = DISPLAYID_DATA_AT; at + DISPLAYID_HEADER_SIZE <= end; at = next) {
		size_t payload = at + DISPLAYID_HEADER_SIZE;

		next = payload + block[payload - 1];
		for (size_t i = 0; i < ARRAY_SIZE(displayid_places); i++) {
			if (block[at] == displayid_places[i].tag)
				blank(block, payload + displayid_places[i].at,
				      displayid_places[i].size, next < end ? next : end);
		}
	}
	blank(block, end, BLOCK_SIZE, CHECKSUM_AT);
}

static void clean_vendor_block(struct data_block *block, void *context)
{
	uint32_t oui = data_block_oui(block);
	size_t at = OUI_SIZE + (block->tag == CTA_EXTENDED);

	(void)context;
	if (block->tag != CTA_VENDOR && !oui)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(harmless_ouis); i++) {
		if (oui == harmless_ouis[i])
			return;
	}
	blank(block->bytes, oui == OUI_MICROSOFT ? MICROSOFT_CONTAINER_AT : at, block->size,
	      block->size);
}

/* Any other extension may have one: localized strings, a maker's own, or the base block again. */
static void clean_extension(uint8_t *block)
{
	if (block[0] == EXTENSION_CTA)
		clean_descriptors(block,
				  block[CTA_TIMINGS_AT] < CTA_DATA_AT ? CTA_DATA_AT :
									block[CTA_TIMINGS_AT],
				  CHECKSUM_AT);
	else if (block[0] == EXTENSION_DISPLAYID)
		clean_displayid(block);
	else if (block[0] != EXTENSION_MAP && block[0] != EXTENSION_TIMINGS &&
		 block[0] != EXTENSION_INFORMATION)
		blank(block, 1, BLOCK_SIZE, CHECKSUM_AT);
}

void serials_remove(struct draft *draft)
{
	memset(draft->bytes + BASE_SERIAL_AT, 0, SERIAL_SIZE);
	clean_descriptors(draft->bytes, BASE_DESCRIPTORS_AT, BASE_COUNT_AT);
	for (size_t number = 1; number <= draft->extensions; number++)
		clean_extension(draft_block(draft, number));
	data_blocks_visit(draft, clean_vendor_block, NULL);
	draft_seal(draft);
}
