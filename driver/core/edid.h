/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* From an EDID's bytes to what it says; what that means is derive.c's business. */
#ifndef HDRMETA_CORE_EDID_H
#define HDRMETA_CORE_EDID_H

#include "edid-layout.h"
#include "volume.h"

#define HDRMETA_WARN(name) BIT_ULL(HDRMETA_WARNING_##name)

/* The data blocks that have to do with colour, or with the link that carries it. */
enum hdrmeta_block_kind {
	HDRMETA_BLOCK_HDR_STATIC,
	HDRMETA_BLOCK_COLORIMETRY,
	HDRMETA_BLOCK_DISPLAYID_PARAMETERS,
	HDRMETA_BLOCK_DISPLAYID_FEATURES,
	HDRMETA_BLOCK_AMD,
	HDRMETA_BLOCK_DOLBY,
	HDRMETA_BLOCK_HDR10PLUS,
	HDRMETA_BLOCK_HDMI,
	HDRMETA_BLOCK_420_VIDEO,
	HDRMETA_BLOCK_420_MAP,
	HDRMETA_BLOCK_HDMI_FORUM, /* the vendor block or the HF-SCDB, from its version byte on */
	HDRMETA_BLOCK_VIDEO_CAPABILITY,
	HDRMETA_BLOCK_DISPLAYID_1_PARAMETERS,
	HDRMETA_BLOCK_DISPLAYID_1_INTERFACE,
	HDRMETA_BLOCK_KINDS
};

/**
 * struct hdrmeta_edid - an index into an EDID
 * @base: the base block
 * @payload: for each kind, the first such block that is long enough, from just
 *	after its tags and OUI; NULL if there is none
 * @size: the number of bytes at each @payload
 * @extensions: how many blocks after the base block count
 * @cta_features: the bits that any CTA extension sets in its byte 3
 * @vendor_formats: the HDRMETA_HDR_FORMAT_* that have a vendor block, of any version
 * @warnings: the flaws found on the way
 */
struct hdrmeta_edid {
	const u8 *base;
	const u8 *payload[HDRMETA_BLOCK_KINDS];
	u8 size[HDRMETA_BLOCK_KINDS];
	u8 extensions;
	u8 cta_features;
	u8 vendor_formats;
	u64 warnings;
};

static inline bool hdrmeta_edid_srgb_flag(const struct hdrmeta_edid *edid)
{
	return edid->base[HDRMETA_EDID_FEATURES_AT] & BIT(2);
}

static inline bool hdrmeta_edid_lacks_type_1(const struct hdrmeta_edid *edid)
{
	const u8 *p = edid->payload[HDRMETA_BLOCK_HDR_STATIC];

	return p && !(p[1] & BIT(0));
}

int hdrmeta_edid_index(struct hdrmeta_edid *edid, const u8 *bytes, size_t size);

#endif
