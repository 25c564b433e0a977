/* SPDX-License-Identifier: MIT */
/* The test pattern, before it has a depth or a range. docs/report.md describes it. */
#ifndef TOOL_PATTERN_PICTURE_H
#define TOOL_PATTERN_PICTURE_H

#include <hdrmeta.h>

#define PICTURE_MIN_WIDTH 320
#define PICTURE_MIN_HEIGHT 240
#define PICTURE_MAX_SIZE 16384

/* The patches lie around this where the display's peak is unknown. */
#define PICTURE_DEFAULT_PEAK_NITS 1000

/* Each pixel is an index into @colours, which are R'G'B' from 0 to 1. */
struct picture {
	int width, height;
	uint16_t *pixels;
	double (*colours)[3];
	size_t colour_count;
};

/* For PQ or HLG, and a size within the limits. @peak_nits is 0 if it is unknown. */
void picture_draw(struct picture *picture, int width, int height, uint32_t eotf,
		  uint32_t peak_nits);
void picture_free(struct picture *picture);

#endif
