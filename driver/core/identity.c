// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * The id is a hash of the EDID's own bytes, and not of what we conclude from them, so that a
 * better reading in a later release does not change it.
 *
 * First the serial numbers, the dates and the HDMI physical address are blanked: a text to a
 * newline and spaces, and the rest to zeros. Bytes 8 to 126 of the base block and 0 to 126 of each
 * extension then go through 64-bit FNV-1a, whose top 16 bits are XORed into its lowest.
 */
#include "edid.h"
#include "identity.h"

#define HEADER_SIZE 8U
#define SERIAL_SIZE 4U
#define DATE_SIZE 2U
#define ADDRESS_SIZE 2U
#define ALL 255U

#define BASE_SERIAL_AT 12U
#define MICROSOFT_CONTAINER_AT 5U
#define DESCRIPTOR_LAST_OF_MAKER 0x0f
#define DESCRIPTOR_SERIAL 0xff

/* VESA's VTB-EXT and DI-EXT */
#define EXTENSION_TIMINGS 0x10
#define EXTENSION_INFORMATION 0x40

#define FNV_BASIS 0xcbf29ce484222325ULL
#define FNV_PRIME 0x100000001b3ULL
#define ID_BITS 48

/* In the payload of a DisplayID data block. A date may follow the serial number. */
static const struct {
	u8 tag, at, size, date_size;
} displayid_places[] = {
	/* product identification */
	{ 0x00, 5, SERIAL_SIZE, DATE_SIZE },
	{ 0x20, 5, SERIAL_SIZE, DATE_SIZE },
	/* tiled display topology */
	{ 0x12, 18, SERIAL_SIZE, 0 },
	{ 0x28, 18, SERIAL_SIZE, 0 },
	/* serial number, free text and ContainerID */
	{ 0x0a, 0, ALL, 0 },
	{ 0x0b, 0, ALL, 0 },
	{ 0x29, 0, ALL, 0 },
	/* a vendor's own */
	{ 0x7e, OUI_SIZE, ALL, 0 },
	{ 0x7f, OUI_SIZE, ALL, 0 },
};

static u32 at_most(u32 value, u32 limit)
{
	return value < limit ? value : limit;
}

/* Zeroes @size bytes from @at, but none from @end on. */
static void blank(u8 *bytes, u32 at, u32 size, u32 end)
{
	for (; size && at < end; size--)
		bytes[at++] = 0;
}

/* A timing starts with its clock, which is never 0. A text ends at a newline, before spaces. */
static void blank_descriptors(u8 *block, u32 at, u32 end)
{
	for (; at + DESCRIPTOR_TEXT_AT < end; at += DESCRIPTOR_SIZE) {
		u32 text = at + DESCRIPTOR_TEXT_AT;
		u8 tag = block[at + DESCRIPTOR_TAG_AT];

		if (block[at] || block[at + 1])
			continue;
		if (tag <= DESCRIPTOR_LAST_OF_MAKER)
			blank(block, text, DESCRIPTOR_TEXT_SIZE, end);
		if (tag != DESCRIPTOR_SERIAL && tag != DESCRIPTOR_STRING)
			continue;
		for (u32 i = 0; i < DESCRIPTOR_TEXT_SIZE && text + i < end; i++)
			block[text + i] = i ? ' ' : '\n';
	}
}

/* @p is a vendor's data block, from its OUI on. Only a known layout has no serial number. */
static void blank_vendor_block(u8 *p, u32 size, bool for_id)
{
	u32 oui = size >= OUI_SIZE ? hdrmeta_oui(p) : 0;

	if (oui == OUI_HDMI)
		blank(p, OUI_SIZE, for_id ? ADDRESS_SIZE : 0, size);
	else if (oui == OUI_MICROSOFT)
		blank(p, MICROSOFT_CONTAINER_AT, ALL, size);
	else if (oui != OUI_HDMI_FORUM && oui != OUI_AMD && oui != OUI_DOLBY &&
		 oui != OUI_HDR10PLUS)
		blank(p, OUI_SIZE, ALL, size);
}

static void blank_cta_blocks(u8 *block, u32 at, u32 end, bool for_id)
{
	while (at < end) {
		u32 tag = block[at] >> 5, size = at_most(block[at] & 0x1f, end - at - 1);
		u8 *p = block + at + 1;

		if (tag == CTA_VENDOR)
			blank_vendor_block(p, size, for_id);
		else if (tag == CTA_EXTENDED && size &&
			 (*p == CTA_EXTENDED_VENDOR_VIDEO || *p == CTA_EXTENDED_VENDOR_AUDIO))
			blank_vendor_block(p + 1, size - 1, for_id);
		at += 1 + size;
	}
}

static void blank_displayid(u8 *block, bool for_id)
{
	u32 end = at_most(DISPLAYID_DATA_AT + block[2], CHECKSUM_AT), next;

	for (u32 at = DISPLAYID_DATA_AT; at + 3 <= end; at = next) {
		next = at_most(at + 3 + block[at + 2], end);
		if (block[at] == DISPLAYID_CTA)
			blank_cta_blocks(block, at + 3, next, for_id);
		for (size_t i = 0; i < ARRAY_SIZE(displayid_places); i++) {
			u32 date_size = for_id ? displayid_places[i].date_size : 0;

			if (block[at] == displayid_places[i].tag)
				blank(block, at + 3 + displayid_places[i].at,
				      displayid_places[i].size + date_size, next);
		}
	}
	blank(block, end, ALL, CHECKSUM_AT);
}

/* With @for_id, also the date of manufacture and the address of the HDMI input. */
static void blank_unit(u8 *block, bool is_base, bool for_id)
{
	if (is_base) {
		blank(block, BASE_SERIAL_AT, SERIAL_SIZE + (for_id ? DATE_SIZE : 0), CHECKSUM_AT);
		blank_descriptors(block, BASE_DESCRIPTORS_AT, BASE_DESCRIPTORS_END);
	} else if (block[0] == EXTENSION_CTA) {
		u32 timings_at = block[2] < CTA_DATA_AT ? CTA_DATA_AT : block[2];

		blank_cta_blocks(block, CTA_DATA_AT, at_most(timings_at, CHECKSUM_AT), for_id);
		blank_descriptors(block, timings_at, CHECKSUM_AT);
	} else if (block[0] == EXTENSION_DISPLAYID) {
		blank_displayid(block, for_id);
	} else if (block[0] != EXTENSION_MAP && block[0] != EXTENSION_TIMINGS &&
		   block[0] != EXTENSION_INFORMATION) {
		/* Localized strings, a maker's own extension, or the base block again. */
		blank(block, 1, ALL, CHECKSUM_AT);
	}
}

void hdrmeta_identity_blank_serials(u8 *block, bool is_base)
{
	blank_unit(block, is_base, false);
}

u64 hdrmeta_identity_of(const u8 *bytes, size_t size)
{
	u8 block[HDRMETA_EDID_BLOCK_SIZE];
	struct hdrmeta_edid edid;
	u64 hash = FNV_BASIS;

	if (hdrmeta_edid_index(&edid, bytes, size))
		return 0;
	for (size_t number = 0; number <= edid.extensions; number++) {
		__builtin_memcpy(block, bytes + number * sizeof(block), sizeof(block));
		blank_unit(block, !number, true);
		for (u32 at = number ? 0 : HEADER_SIZE; at < CHECKSUM_AT; at++)
			hash = (hash ^ block[at]) * FNV_PRIME;
	}
	hash = (hash ^ hash >> ID_BITS) & (BIT_ULL(ID_BITS) - 1);
	return hash ? hash : 1;
}
