/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What is plugged into a connector, as far as it bears on a commit. */
#ifndef HDRMETA_CORE_SINK_H
#define HDRMETA_CORE_SINK_H

#include "display-info.h"

/**
 * struct hdrmeta_receiver - what a DisplayPort display or adapter says in its registers, the DPCD
 * @known: they were read. Only the library can do that, and only for root.
 * @revision: of the DPCD; 0x14 is 1.4
 * @most_kbps: what its fastest link carries; 0 if that is unknown, or no limit as it can compress
 * @takes_colorimetry: it can be told of BT.2020, in a VSC packet
 * @decodes_pq: it is a panel with Intel's HDR registers, which are set to PQ
 * @adapter_khz: the fastest TMDS clock of an adapter to HDMI or DVI; 0 if it is none
 * @adapter_bpc: that adapter's deepest colour
 * @makes_420_from: the &enum hdrmeta_pixels that it converts to 4:2:0; 0 if it converts none
 */
struct hdrmeta_receiver {
	bool known;
	u8 revision;
	u32 most_kbps;
	bool takes_colorimetry, decodes_pq;
	u32 adapter_khz;
	u8 adapter_bpc, makes_420_from;
};

/**
 * struct hdrmeta_sink - what is plugged into a connector
 * @error: 0; -ENOTCONN if nothing is; -ENODATA or -EBADMSG if it has no usable EDID
 * @display: the display; after an error, only what the overrides say
 * @lists_hdr: its own EDID lists an HDR EOTF, whatever the overrides say
 * @info: what its driver reads in that EDID
 * @receiver: left for the caller to fill in
 */
struct hdrmeta_sink {
	int error;
	struct hdrmeta_display display;
	bool lists_hdr;
	struct hdrmeta_display_info info;
	struct hdrmeta_receiver receiver;
};

void hdrmeta_sink_init(struct hdrmeta_sink *sink, bool connected, const u8 *edid, size_t size,
		       const struct hdrmeta_overrides *overrides);
bool hdrmeta_sink_lists(const struct hdrmeta_sink *sink, u32 eotf);
/* @vic is the mode's, or 0. */
bool hdrmeta_sink_takes(const struct hdrmeta_sink *sink, u32 pixels, u8 vic);

#endif
