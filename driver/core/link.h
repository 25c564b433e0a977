/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What a link carries, why that is under 10 bits, and the cures. docs/link.md has the rules. */
#ifndef HDRMETA_CORE_LINK_H
#define HDRMETA_CORE_LINK_H

#include "selection.h"

/* The HDRMETA_RESULT_* that depend on what the link carries. */
#define HDRMETA_LINK_SHORTFALLS                                                            \
	(HDRMETA_RESULT_LOW_BPC | HDRMETA_RESULT_WRONG_MATRIX | HDRMETA_RESULT_NO_BT2020 | \
	 HDRMETA_RESULT_UNVERIFIED | HDRMETA_RESULT_NO_COLORIMETRY |                       \
	 HDRMETA_RESULT_WRONG_COLORSPACE | HDRMETA_RESULT_PANEL_IN_SDR)

/**
 * struct hdrmeta_assessment - a link, as it is or as it would be
 * @setup: what the driver selects by
 * @selection: what it sends
 * @link: that in the ABI's terms, with no cures
 */
struct hdrmeta_assessment {
	struct hdrmeta_setup setup;
	struct hdrmeta_selection selection;
	struct hdrmeta_link link;
};

static inline bool hdrmeta_output_is_sending(const struct hdrmeta_output *output)
{
	return output->flags & HDRMETA_OUTPUT_ACTIVE && output->flags & HDRMETA_OUTPUT_CONNECTED;
}

static inline bool hdrmeta_is_bt2020(u32 colorspace)
{
	return colorspace == HDRMETA_COLORSPACE_BT2020_RGB ||
	       colorspace == HDRMETA_COLORSPACE_BT2020_YCC;
}

/*
 * Assesses the link that the connector would have with @signal and @encoding. A "max bpc" of 0,
 * and a member of @encoding that is UNSET, stand for what it has now. @assessment points to the
 * last three.
 */
void hdrmeta_link_assess(struct hdrmeta_assessment *assessment, const struct hdrmeta_signal *signal,
			 struct hdrmeta_encoding encoding, const struct hdrmeta_sink *sink,
			 const struct hdrmeta_output *output,
			 const struct hdrmeta_transmitter *transmitter);

/* Adds the cures to a link that has limits. @modes are those that the connector lists. */
void hdrmeta_link_find_cures(struct hdrmeta_assessment *assessment,
			     const struct hdrmeta_mode *modes, size_t count);

/* The range that a display expects in RGB, unless it is told of another. */
static inline u32 hdrmeta_default_range(const struct hdrmeta_mode *mode)
{
	return mode->vic > 1 ? HDRMETA_RGB_RANGE_LIMITED : HDRMETA_RGB_RANGE_FULL;
}

#endif
