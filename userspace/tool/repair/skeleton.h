/* SPDX-License-Identifier: MIT */
/* Laying out the EDID of an HDMI display that has some modes, and says nothing of colour yet. */
#ifndef TOOL_REPAIR_SKELETON_H
#define TOOL_REPAIR_SKELETON_H

#include "repair/draft.h"
#include "repair/timing.h"

/* A video block holds that many. The EDID then has at most the 10 blocks that amdgpu takes. */
#define MODES_MAX 30
/* A mode above this needs FRL, HDMI 2.1's link, or else YCbCr 4:2:0. */
#define TMDS_MAX_KHZ 600000U

/* The first is the preferred one. */
struct modes {
	struct timing timings[MODES_MAX];
	size_t count;
};

/* Fills in a zeroed @draft. Unless @no_ycbcr, CTA-861's modes above TMDS may be sent as 4:2:0. */
void skeleton_write(struct draft *draft, const struct modes *modes, bool no_ycbcr);

#endif
