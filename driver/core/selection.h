/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The pixel format and the depth that a driver selects, by its &struct hdrmeta_link_rules. */
#ifndef HDRMETA_CORE_SELECTION_H
#define HDRMETA_CORE_SELECTION_H

#include "quirks.h"
#include "sink.h"

#define HDRMETA_HDR_BPC 10U

/**
 * struct hdrmeta_setup - all that a driver selects by
 * @sink: the display
 * @transmitter: the connector, whose own mode and properties do not count here
 * @support: what its driver offers
 * @mode: the video mode
 * @max_bpc: "max bpc"
 * @pixels: "color format"; UNSET is AUTO
 * @bt2020: whether the colorspace is BT.2020
 * @most_kbps: a limit of the GPU's own that has shown itself; 0 if none has
 */
struct hdrmeta_setup {
	const struct hdrmeta_sink *sink;
	const struct hdrmeta_transmitter *transmitter;
	const struct hdrmeta_support *support;
	const struct hdrmeta_mode *mode;
	u32 max_bpc, pixels;
	bool bt2020;
	u64 most_kbps;
};

/**
 * struct hdrmeta_selection - what a driver sends
 * @pixels: the &enum hdrmeta_pixels that the display gets
 * @bpc: the bits per colour
 */
struct hdrmeta_selection {
	u32 pixels, bpc;
};

struct hdrmeta_selection hdrmeta_select(const struct hdrmeta_setup *setup);

/* The HDRMETA_LIMIT_* that rule @selection out. */
u32 hdrmeta_selection_limits(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection);
/* The pixel format that leaves the GPU, which an adapter may then convert. */
u32 hdrmeta_selection_at_gpu(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection);
/* The video data that leaves the GPU. */
u64 hdrmeta_selection_kbps(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection);
u32 hdrmeta_selection_tmds_khz(const struct hdrmeta_setup *setup,
			       struct hdrmeta_selection selection);

/* Whether the link ends in HDMI or DVI, perhaps after an adapter. */
bool hdrmeta_link_is_tmds(const struct hdrmeta_sink *sink,
			  const struct hdrmeta_transmitter *transmitter);
bool hdrmeta_link_is_dvi(const struct hdrmeta_sink *sink,
			 const struct hdrmeta_transmitter *transmitter);

#endif
