/* SPDX-License-Identifier: MIT */
/*
 * What a Dolby Vision track's base layer is: the video that other displays get. The container
 * has a record of that, which muxers get wrong, and each frame has an RPU, its own metadata.
 */
#ifndef TOOL_FORMATS_DOLBY_VISION_H
#define TOOL_FORMATS_DOLBY_VISION_H

#include "formats/track.h"

#define NO_BASE_LAYER                                                          \
	"has no base layer that can be signalled. If the player converts it, " \
	"give the signal that it draws"

/* -EDOM if there is no base layer that can be signalled. */
int dolby_vision_check(const struct track *track, struct hdrmeta_error *error);

/* The base layer's signal as the record has it: "sdr", "pq", "hlg" or NULL. */
const char *dolby_vision_signal(const struct track *track);

/* An RPU does not name its base layer, but a player that applies it gets PQ. */
bool dolby_vision_has_rpu(const struct track *track);
/* Whether ffprobe may have left an RPU unread that matters. It can go in @track->rpu. */
bool dolby_vision_needs_rpu(const struct track *track);

#endif
