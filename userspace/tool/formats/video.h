/* SPDX-License-Identifier: MIT */
/* A video file as a description. FFmpeg's programs read it, so this process never does. */
#ifndef TOOL_FORMATS_VIDEO_H
#define TOOL_FORMATS_VIDEO_H

#include <hdrmeta.h>

/* @replaced is as for format_read_ffprobe(). */
int format_read_video(const char *path, uint32_t replaced, struct hdrmeta_description *description,
		      struct hdrmeta_error *error);

#endif
