/* SPDX-License-Identifier: MIT */
/*
 * The output of ffprobe -show_streams -show_frames -of json. A container's values are
 * on the stream, and the bitstream's on its frames. A player shows the frames'.
 */
#ifndef TOOL_FORMATS_FFPROBE_H
#define TOOL_FORMATS_FFPROBE_H

#include "util/input.h"

int format_read_ffprobe(const struct input *input, struct hdrmeta_description *description,
			struct hdrmeta_error *error);

#endif
