/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* How a display gets less than a connector's properties say. docs/signalling.md has the list. */
#ifndef HDRMETA_CORE_SHORTFALLS_H
#define HDRMETA_CORE_SHORTFALLS_H

#include "link.h"

/* The HDRMETA_RESULT_* that the connector would have with @signal and @encoding. */
u32 hdrmeta_shortfalls(const struct hdrmeta_signal *signal, struct hdrmeta_encoding encoding,
		       const struct hdrmeta_sink *sink, const struct hdrmeta_output *output,
		       const struct hdrmeta_transmitter *transmitter);

/* Completes an @output that was read from DRM with what the display makes of it. */
void hdrmeta_output_assess(struct hdrmeta_output *output, const struct hdrmeta_sink *sink,
			   const struct hdrmeta_transmitter *transmitter);

static inline bool hdrmeta_driver_needs_type_1(const struct hdrmeta_sink *sink,
					       const struct hdrmeta_transmitter *transmitter)
{
	return transmitter->quirks & HDRMETA_QUIRK_NEEDS_TYPE_1 &&
	       sink->display.warnings & BIT_ULL(HDRMETA_WARNING_NO_METADATA_TYPE_1);
}

#endif
