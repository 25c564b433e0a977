/* SPDX-License-Identifier: MIT */
/* Warning of what Linux will make of a repaired EDID, where that may be a surprise. */
#ifndef TOOL_REPAIR_CAVEATS_H
#define TOOL_REPAIR_CAVEATS_H

#include "repair/draft.h"

/* Whether Linux takes the EDID for one with CTA data. Ask before the repair, too. */
bool caveats_has_cta(struct draft *draft);

void caveats_add(struct draft *draft, const struct hdrmeta_display *display, bool had_cta);

#endif
