/* SPDX-License-Identifier: MIT */
/* Writing a picture as a YUV4MPEG2 file. */
#ifndef TOOL_PATTERN_Y4M_H
#define TOOL_PATTERN_Y4M_H

#include "pattern/picture.h"

/* One frame of narrow-range 4:4:4 Y'CbCr, of 10 or 12 @bits. "-" is standard output. */
int y4m_write(const char *path, const struct picture *picture, unsigned int bits,
	      struct hdrmeta_error *error);

#endif
