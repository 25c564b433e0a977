/* SPDX-License-Identifier: MIT */
/* Choosing a track's signal as a player does: the bitstream's word, and else the container's. */
#ifndef TOOL_FORMATS_TRACK_SIGNAL_H
#define TOOL_FORMATS_TRACK_SIGNAL_H

#include "formats/track.h"

/* Of ITU-T H.273. */
enum {
	CICP_UNSPECIFIED = 2,
	TRANSFER_PQ = 16,
	TRANSFER_HLG = 18,
	MATRIX_IPT_C2 = 15,
};

/* Whether a stream or a frame lists any part of a signal. */
bool track_lists_signal(json_object *owner);

/* Replaces @description with the signal that the tags give. -EDOM if none can be sent. */
int track_read_signal(const struct track *track, struct hdrmeta_description *description,
		      struct hdrmeta_error *error);
/* Once the metadata is there too: infers a transfer that no tag gives, or remarks on doubts. */
void track_settle_signal(const struct track *track, struct hdrmeta_description *description);

#endif
