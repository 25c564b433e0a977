/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * What Linux reads in an EDID about the link, as in its struct drm_display_info. That is what
 * drivers choose by, and it is not always what the EDID means. The library has no other way
 * to know it.
 */
#ifndef HDRMETA_CORE_DISPLAY_INFO_H
#define HDRMETA_CORE_DISPLAY_INFO_H

#include "base.h"

/* A bit for each of CTA-861's video identification codes (VICs). */
struct hdrmeta_vics {
	u8 bits[32];
};

/**
 * struct hdrmeta_display_info - a display as its driver sees it
 * @is_hdmi: it has an HDMI vendor block. Without one, an HDMI socket drives it as DVI.
 * @is_displayport: its base block says that this input is DisplayPort
 * @has_hdmi_infoframe: it takes HDMI's own infoframe
 * @has_type_1: its HDR block lists static metadata type 1
 * @bpc: its deepest colour; 0 is undefined
 * @pixels: a bit for each &enum hdrmeta_pixels but 4:2:0, which goes by the mode
 * @rgb_depths: HDRMETA_DEPTH_*
 * @ycbcr444_depths: likewise
 * @ycbcr420_depths: likewise
 * @tmds_khz: its fastest TMDS clock; 0 is unknown
 * @only_420: the modes that it takes as YCbCr 4:2:0 alone
 * @also_420: those that it takes as 4:2:0 too
 */
struct hdrmeta_display_info {
	bool is_hdmi, is_displayport, has_hdmi_infoframe, has_type_1;
	u8 bpc, pixels;
	u8 rgb_depths, ycbcr444_depths, ycbcr420_depths;
	u32 tmds_khz;
	struct hdrmeta_vics only_420, also_420;
};

/* @edid has at least a base block, and @info is zeroed. */
void hdrmeta_display_info_read(struct hdrmeta_display_info *info, const u8 *edid, size_t size);

static inline bool hdrmeta_vics_have(const struct hdrmeta_vics *vics, u8 vic)
{
	return vic && vics->bits[vic / 8] & BIT(vic % 8);
}

/* The most bits that the HDRMETA_DEPTH_* in @depths allow. */
static inline u8 hdrmeta_deepest_of(u32 depths)
{
	if (depths & HDRMETA_DEPTH_16)
		return 16;
	if (depths & HDRMETA_DEPTH_12)
		return 12;
	return depths & HDRMETA_DEPTH_10 ? 10 : 8;
}

#endif
