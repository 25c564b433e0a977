// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "blocks.h"
#include "derive.h"
#include "sink.h"

bool hdrmeta_sink_takes(const struct hdrmeta_sink *sink, u32 pixels, u8 vic)
{
	const struct hdrmeta_display_info *info = &sink->info;

	if (hdrmeta_vics_have(&info->only_420, vic))
		return pixels == HDRMETA_PIXELS_YCBCR420;
	if (pixels == HDRMETA_PIXELS_YCBCR420)
		return hdrmeta_vics_have(&info->also_420, vic);
	return pixels == HDRMETA_PIXELS_RGB || info->pixels & BIT(pixels);
}

/* @eotf may be any number that someone has put in a blob. */
bool hdrmeta_sink_lists(const struct hdrmeta_sink *sink, u32 eotf)
{
	return eotf <= HDRMETA_EOTF_HLG && sink->display.eotfs & BIT(eotf);
}

/* @edid is NULL if the connector has none. */
void hdrmeta_sink_init(struct hdrmeta_sink *sink, bool connected, const u8 *edid, size_t size,
		       const struct hdrmeta_overrides *overrides)
{
	struct hdrmeta_display stated = { 0 };
	struct hdrmeta_edid index;

	*sink = (struct hdrmeta_sink){ 0 };
	sink->error = hdrmeta_derive_connected(&index, connected, edid, size, overrides,
					       &sink->display);
	if (sink->error) {
		hdrmeta_derive_blind(overrides, &sink->display);
		return;
	}
	hdrmeta_edid_facts(&index, &stated);
	sink->lists_hdr = stated.eotfs & ~BIT(HDRMETA_EOTF_SDR);
	hdrmeta_display_info_read(&sink->info, edid, size);
}
