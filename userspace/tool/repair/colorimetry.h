/* SPDX-License-Identifier: MIT */
/* Listing BT.2020 in CTA-861's colorimetry block, for a display that accepts PQ or HLG. */
#ifndef TOOL_REPAIR_COLORIMETRY_H
#define TOOL_REPAIR_COLORIMETRY_H

#include "repair/draft.h"

int colorimetry_write(struct draft *draft, const struct hdrmeta_display *display,
		      struct hdrmeta_error *error);

#endif
