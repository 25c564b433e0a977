/* SPDX-License-Identifier: MIT */
/* The output of ffprobe -show_streams -show_frames -of json, as a description. */
#ifndef TOOL_FORMATS_FFPROBE_H
#define TOOL_FORMATS_FFPROBE_H

#include "formats/track.h"

/* @replaced has the HDRMETA_HAS_* of the members that are neither read nor checked. */
int format_read_ffprobe(const struct input *input, uint32_t replaced,
			struct hdrmeta_description *description, struct hdrmeta_error *error);
/* The same, for a track that has been found. */
int ffprobe_read_track(const struct track *track, uint32_t replaced,
		       struct hdrmeta_description *description, struct hdrmeta_error *error);

#endif
