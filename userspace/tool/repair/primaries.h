/* SPDX-License-Identifier: MIT */
/* Writing the primaries that the user gave into the base block. */
#ifndef TOOL_REPAIR_PRIMARIES_H
#define TOOL_REPAIR_PRIMARIES_H

#include "repair/draft.h"

/* Others are left as they are, with a warning where other programs will not see hdrmeta's. */
void primaries_write(struct draft *draft, const struct hdrmeta_display *display);

#endif
