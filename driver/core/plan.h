/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * From a request to a commit. The module and the library's libdrm back end both
 * run this code, and differ only in how they read a connector and try a commit.
 */
#ifndef HDRMETA_CORE_PLAN_H
#define HDRMETA_CORE_PLAN_H

#include "shortfalls.h"

/**
 * struct hdrmeta_plan - a change to one connector
 * @signal: what the connector is to have
 * @encoding: likewise; a member that is UNSET stays
 * @encoding_before: what it has now
 * @change: the HDRMETA_PROPERTY_* to set; 0 if there is nothing to do
 * @optional: those of them to go on without, if the driver refuses them
 * @flags: the request's flags
 * @quirks: the driver's HDRMETA_QUIRK_* that bear on this commit
 * @result: HDRMETA_RESULT_* so far
 * @blamed: after -EOPNOTSUPP or -EREMOTEIO, the properties that caused it
 * @mode_refused: after -EREMOTEIO, the driver refuses the connector even as it is
 * @stopgap: the blob of @signal is only there to overwrite a packet that the driver has kept
 * @stale_packet: the driver may still have such a packet after this plan
 */
struct hdrmeta_plan {
	struct hdrmeta_signal signal;
	struct hdrmeta_encoding encoding, encoding_before;
	u32 change;
	u32 optional;
	u32 flags;
	u32 quirks;
	u32 result;
	u32 blamed;
	bool mode_refused;
	bool stopgap;
	bool stale_packet;
};

/* The signal that every display takes. A blob may say so. */
static inline bool hdrmeta_is_plain_sdr(const struct hdrmeta_signal *signal)
{
	return signal->eotf == HDRMETA_EOTF_SDR && signal->colorspace == HDRMETA_COLORSPACE_DEFAULT;
}

int hdrmeta_plan_request(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			 const struct hdrmeta_sink *sink, const struct hdrmeta_output *output,
			 const struct hdrmeta_transmitter *transmitter);
void hdrmeta_plan_depth_back(struct hdrmeta_plan *plan, u32 max_bpc,
			     const struct hdrmeta_output *output);
void hdrmeta_request_pin(struct hdrmeta_request *request, const struct hdrmeta_signal *signal);
void hdrmeta_request_adapt(struct hdrmeta_request *request, bool same);

#endif
