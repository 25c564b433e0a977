/* SPDX-License-Identifier: MIT */
/* Taking YCbCr out of an EDID, which leaves a driver only RGB to choose. */
#ifndef TOOL_REPAIR_YCBCR_H
#define TOOL_REPAIR_YCBCR_H

#include "repair/draft.h"

void ycbcr_withdraw(struct draft *draft);

#endif
