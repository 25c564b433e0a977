/* SPDX-License-Identifier: MIT */
/* Choosing between the metadata of a track's bitstream and that of its container. */
#ifndef TOOL_FORMATS_TRACK_METADATA_H
#define TOOL_FORMATS_TRACK_METADATA_H

#include "formats/track.h"

/* Adds @member, the mastering volume or the light levels. With @quiet it remarks on nothing. */
int track_read_metadata(const struct track *track, uint32_t member, bool quiet,
			struct hdrmeta_description *description, struct hdrmeta_error *error);

#endif
