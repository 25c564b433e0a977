// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Walks an EDID, and notes where its colour blocks are. Every length that the
 * display states is checked here, so the decoders can index a payload freely up
 * to the size that its kind needs.
 */
#include "dolby.h"
#include "edid.h"

static u64 word_at(const u8 *p)
{
	u64 word;

	__builtin_memcpy(&word, p, sizeof(word));
	return word;
}

/*
 * Adds eight bytes at a time, in 16-bit lanes that cannot overflow. The odd bytes
 * are what is left of the whole words' sum without the even ones.
 */
static bool checksum_ok(const u8 *block)
{
	u64 whole = 0, even = 0;

#pragma GCC unroll 16
	for (size_t at = 0; at < HDRMETA_EDID_BLOCK_SIZE; at += sizeof(u64)) {
		whole += word_at(block + at);
		even += word_at(block + at) & 0x00ff00ff00ff00ffULL;
	}
	return !(u8)((even + ((whole - even) >> 8)) * 0x0001000100010001ULL >> 48);
}

static void note(struct hdrmeta_edid *edid, enum hdrmeta_block_kind kind, const u8 *payload,
		 u32 size, u32 needed)
{
	if (size < needed) {
		edid->warnings |= HDRMETA_WARN(BLOCK_TOO_SHORT);
	} else if (!edid->payload[kind]) {
		edid->payload[kind] = payload;
		edid->size[kind] = (u8)size;
	}
}

/* The size of a block that claims @size bytes where there is only @room. */
static u32 clip(struct hdrmeta_edid *edid, u32 size, u32 room)
{
	if (size <= room)
		return size;
	edid->warnings |= HDRMETA_WARN(BLOCK_OVERRUN);
	return room;
}

static void index_vendor_video(struct hdrmeta_edid *edid, const u8 *p, u32 size)
{
	if (size <= 3)
		return;
	if (hdrmeta_oui(p) == OUI_DOLBY) {
		edid->vendor_formats |= HDRMETA_HDR_FORMAT_DOLBY_VISION;
		if (hdrmeta_dolby_size(p + 3))
			note(edid, HDRMETA_BLOCK_DOLBY, p + 3, size - 3, hdrmeta_dolby_size(p + 3));
	} else if (hdrmeta_oui(p) == OUI_HDR10PLUS) {
		edid->vendor_formats |= HDRMETA_HDR_FORMAT_HDR10PLUS;
		note(edid, HDRMETA_BLOCK_HDR10PLUS, p + 3, size - 3, 1);
	}
}

static void index_extended(struct hdrmeta_edid *edid, u8 tag, const u8 *p, u32 size)
{
	if (tag == CTA_EXTENDED_HDR_STATIC)
		note(edid, HDRMETA_BLOCK_HDR_STATIC, p, size, 2);
	else if (tag == CTA_EXTENDED_COLORIMETRY)
		note(edid, HDRMETA_BLOCK_COLORIMETRY, p, size, 1);
	else if (tag == CTA_EXTENDED_VENDOR_VIDEO)
		index_vendor_video(edid, p, size);
	else if (tag == CTA_EXTENDED_420_VIDEO)
		note(edid, HDRMETA_BLOCK_420_VIDEO, p, size, 0);
	else if (tag == CTA_EXTENDED_420_MAP)
		note(edid, HDRMETA_BLOCK_420_MAP, p, size, 0);
	else if (tag == CTA_EXTENDED_VIDEO_CAPABILITY && size)
		note(edid, HDRMETA_BLOCK_VIDEO_CAPABILITY, p, size, 1);
	else if (tag == CTA_EXTENDED_SCDB && size >= 2 + 2)
		note(edid, HDRMETA_BLOCK_HDMI_FORUM, p + 2, size - 2, 2);
}

static void index_vendor(struct hdrmeta_edid *edid, const u8 *p, u32 size)
{
	/* A shorter AMD block is an earlier version, which has no luminance. */
	if (size >= 3 + 10 && hdrmeta_oui(p) == OUI_AMD)
		note(edid, HDRMETA_BLOCK_AMD, p + 3, size - 3, 10);
	else if (size >= 3 + 2 && hdrmeta_oui(p) == OUI_HDMI)
		note(edid, HDRMETA_BLOCK_HDMI, p + 3, size - 3, 2);
	else if (size >= 3 + 2 && hdrmeta_oui(p) == OUI_HDMI_FORUM)
		note(edid, HDRMETA_BLOCK_HDMI_FORUM, p + 3, size - 3, 2);
}

static void index_cta_blocks(struct hdrmeta_edid *edid, const u8 *p, const u8 *end)
{
	while (p < end) {
		u32 tag = *p >> 5;
		u32 size = clip(edid, *p & 0x1f, (u32)(end - p) - 1);

		p++;
		if (tag == CTA_EXTENDED && size)
			index_extended(edid, p[0], p + 1, size - 1);
		else if (tag == CTA_VENDOR)
			index_vendor(edid, p, size);
		p += size;
	}
}

static void index_displayid(struct hdrmeta_edid *edid, const u8 *block)
{
	const u8 *p = block + DISPLAYID_DATA_AT;
	const u8 *end = p + clip(edid, block[2], CHECKSUM_AT - DISPLAYID_DATA_AT);

	while (end - p >= 3) {
		u32 tag = p[0];
		u32 size = clip(edid, p[2], (u32)(end - p) - 3);

		p += 3;
		if (tag == DISPLAYID_PARAMETERS)
			note(edid, HDRMETA_BLOCK_DISPLAYID_PARAMETERS, p, size, 29);
		else if (tag == DISPLAYID_FEATURES)
			note(edid, HDRMETA_BLOCK_DISPLAYID_FEATURES, p, size, 9);
		else if (tag == DISPLAYID_1_PARAMETERS && size >= 12)
			note(edid, HDRMETA_BLOCK_DISPLAYID_1_PARAMETERS, p, size, 12);
		else if (tag == DISPLAYID_1_INTERFACE && size >= 10)
			note(edid, HDRMETA_BLOCK_DISPLAYID_1_INTERFACE, p, size, 10);
		else if (tag == DISPLAYID_CTA)
			index_cta_blocks(edid, p, p + size);
		p += size;
	}
}

/* What an EEPROM holds where nothing was written. */
static bool blank(const u8 *block)
{
	return (block[0] == 0x00 || block[0] == 0xff) &&
	       !__builtin_memcmp(block, block + 1, HDRMETA_EDID_BLOCK_SIZE - 1);
}

static void index_extension(struct hdrmeta_edid *edid, const u8 *block)
{
	if (blank(block))
		edid->warnings |= HDRMETA_WARN(EXTENSIONS_MISSING);
	else if (!checksum_ok(block))
		edid->warnings |= HDRMETA_WARN(EXTENSION_CHECKSUM);

	/* In revision 1 that byte is reserved. */
	if (block[0] == EXTENSION_CTA && block[1] >= 2)
		edid->cta_features |= block[CTA_FEATURES_AT];

	if (block[0] == EXTENSION_CTA && block[2] > CTA_DATA_AT)
		index_cta_blocks(edid, block + CTA_DATA_AT,
				 block + clip(edid, block[2], CHECKSUM_AT));
	else if (block[0] == EXTENSION_DISPLAYID)
		index_displayid(edid, block);
}

/* HDMI 2.1 leaves byte 126 at 1 for old sources, and puts the true count in block 1. */
static size_t extension_count(const u8 *bytes, size_t present)
{
	const u8 *cta = bytes + HDRMETA_EDID_BLOCK_SIZE;

	if (present && cta[0] == EXTENSION_CTA && cta[2] >= CTA_DATA_AT + 3 &&
	    cta[4] >> 5 == CTA_EXTENDED && (cta[4] & 0x1f) >= 2 && cta[5] == CTA_EXTENDED_EEODB &&
	    cta[6])
		return cta[6];
	return bytes[EXTENSION_COUNT_AT];
}

static u32 wrong_header_bytes(const u8 *bytes)
{
	static const u8 header[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };
	u32 wrong = 0;

	if (word_at(bytes) == word_at(header))
		return 0;
	for (size_t i = 0; i < sizeof(header); i++)
		wrong += bytes[i] != header[i];
	return wrong;
}

/* Returns 0, -E2BIG, or -EBADMSG if the bytes do not start with a base block. */
int hdrmeta_edid_index(struct hdrmeta_edid *edid, const u8 *bytes, size_t size)
{
	size_t present, count;
	u32 damage;

	if (size > HDRMETA_EDID_MAX_SIZE)
		return -E2BIG;
	if (size < HDRMETA_EDID_BLOCK_SIZE)
		return -EBADMSG;

	/* DRM forgives two wrong bytes too. An erased EEPROM has no more than that. */
	damage = wrong_header_bytes(bytes);
	if (damage > 2 || (damage && blank(bytes)))
		return -EBADMSG;

	hdrmeta_zero(edid, sizeof(*edid));
	edid->base = bytes;
	if (damage)
		edid->warnings |= HDRMETA_WARN(HEADER_DAMAGED);
	if (!checksum_ok(bytes))
		edid->warnings |= HDRMETA_WARN(BASE_CHECKSUM);

	present = size / HDRMETA_EDID_BLOCK_SIZE - 1;
	count = extension_count(bytes, present);
	if (count > present) {
		edid->warnings |= HDRMETA_WARN(EXTENSIONS_MISSING);
		count = present;
	}
	edid->extensions = (u8)count;
	for (size_t i = 1; i <= count; i++)
		index_extension(edid, bytes + i * HDRMETA_EDID_BLOCK_SIZE);
	return 0;
}
