/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What a link carries, and why that is under 10 bits. docs/link.md has the rules. */
#ifndef HDRMETA_CORE_LINK_H
#define HDRMETA_CORE_LINK_H

#include "sink.h"

#define HDRMETA_HDR_BPC 10U

static inline bool hdrmeta_output_is_sending(const struct hdrmeta_output *output)
{
	return output->flags & HDRMETA_OUTPUT_ACTIVE && output->flags & HDRMETA_OUTPUT_CONNECTED;
}

bool hdrmeta_link_is_dvi(const struct hdrmeta_sink *sink,
			 const struct hdrmeta_transmitter *transmitter);

/*
 * Completes @link, of which only @link->max_bpc and @link->asked may be set. Each of those
 * three numbers that is 0 stands for what the connector has now.
 */
void hdrmeta_link_assess(struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
			 const struct hdrmeta_output *output,
			 const struct hdrmeta_transmitter *transmitter);

/* Whether the display will take the link for another range than the one that was asked for. */
bool hdrmeta_link_range_is_lost(const struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
				const struct hdrmeta_transmitter *transmitter);

#endif
