/* SPDX-License-Identifier: MIT */
/* Writing the primaries that the user gave into the base block. */
#ifndef TOOL_REPAIR_PRIMARIES_H
#define TOOL_REPAIR_PRIMARIES_H

#include "repair/draft.h"

/* Others are left as they are, with a warning where other programs will not see hdrmeta's. */
void primaries_write(struct draft *draft, const struct hdrmeta_display *display);

/* For a new EDID: writes them, and sets the sRGB flag if they are exactly sRGB's. */
void primaries_state(struct draft *draft, const struct hdrmeta_display *display);

#endif
