// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "blocks.h"
#include "derive.h"
#include "sink.h"

#define RATES 8

static const u8 rates_hz[RATES] = { 24, 25, 30, 48, 50, 60, 100, 120 };

/* CTA-861 allows 4:2:0 from 2160 lines up. A size has a second row where it has two shapes. */
static const struct {
	u16 width, height;
	u8 vics[RATES];
} formats[] = {
	{ 3840, 2160, { 93, 94, 95, 114, 96, 97, 117, 118 } },
	{ 3840, 2160, { 103, 104, 105, 116, 106, 107, 119, 120 } },
	{ 4096, 2160, { 98, 99, 100, 115, 101, 102, 218, 219 } },
	{ 5120, 2160, { 121, 122, 123, 124, 125, 126, 127, 193 } },
	{ 7680, 4320, { 194, 195, 196, 197, 198, 199, 200, 201 } },
	{ 7680, 4320, { 202, 203, 204, 205, 206, 207, 208, 209 } },
	{ 10240, 4320, { 210, 211, 212, 213, 214, 215, 216, 217 } },
};

static u64 modes_of(const u8 *vics, size_t count)
{
	u64 modes = 0;

	for (size_t i = 0; i < count; i++) {
		for (size_t at = 0; at < ARRAY_SIZE(formats) * RATES; at++) {
			if (formats[at / RATES].vics[at % RATES] == vics[i])
				modes |= BIT_ULL(at);
		}
	}
	return modes;
}

bool hdrmeta_sink_needs_420(const struct hdrmeta_sink *sink, const struct hdrmeta_mode *mode)
{
	for (size_t at = 0; at < ARRAY_SIZE(formats) * RATES; at++) {
		if (sink->only_420 & BIT_ULL(at) && formats[at / RATES].width == mode->width &&
		    formats[at / RATES].height == mode->height && rates_hz[at % RATES] == mode->hz)
			return true;
	}
	return false;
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
	sink->is_hdmi = index.payload[HDRMETA_BLOCK_HDMI];
	sink->only_420 = modes_of(index.payload[HDRMETA_BLOCK_420_VIDEO],
				  index.size[HDRMETA_BLOCK_420_VIDEO]);
}
