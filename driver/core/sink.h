/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What is plugged into a connector, as far as it bears on a commit. */
#ifndef HDRMETA_CORE_SINK_H
#define HDRMETA_CORE_SINK_H

#include "quirks.h"

/**
 * struct hdrmeta_sink - what is plugged into a connector
 * @error: 0; -ENOTCONN if nothing is; -ENODATA or -EBADMSG if it has no usable EDID
 * @display: the display; after an error, only what the overrides say
 * @lists_hdr: its own EDID lists an HDR EOTF, whatever the overrides say
 * @is_hdmi: it has an HDMI vendor block. Without one, drivers take it for DVI.
 * @only_420: the modes that it takes only as YCbCr 4:2:0, in sink.c's numbering
 */
struct hdrmeta_sink {
	int error;
	struct hdrmeta_display display;
	bool lists_hdr;
	bool is_hdmi;
	u64 only_420;
};

void hdrmeta_sink_init(struct hdrmeta_sink *sink, bool connected, const u8 *edid, size_t size,
		       const struct hdrmeta_overrides *overrides);
bool hdrmeta_sink_lists(const struct hdrmeta_sink *sink, u32 eotf);
bool hdrmeta_sink_needs_420(const struct hdrmeta_sink *sink, const struct hdrmeta_mode *mode);

#endif
