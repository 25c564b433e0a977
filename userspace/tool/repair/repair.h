/* SPDX-License-Identifier: MIT */
/* Rewriting an EDID to say what hdrmeta concluded from it. docs/repair.md has the rules. */
#ifndef TOOL_REPAIR_REPAIR_H
#define TOOL_REPAIR_REPAIR_H

#include "repair/draft.h"

/*
 * @display is what hdrmeta_edid_describe() gave for @edid, with the user's corrections.
 * Returns the repaired EDID for repair_free(), or NULL with @error filled in.
 */
struct draft *repair_edid(const uint8_t *edid, size_t size, const struct hdrmeta_display *display,
			  bool no_ycbcr, struct hdrmeta_error *error);
void repair_free(struct draft *draft);

#endif
