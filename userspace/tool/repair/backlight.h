/* SPDX-License-Identifier: MIT */
/* Warning that a repair may change how Intel's driver sets a built-in panel's brightness. */
#ifndef TOOL_REPAIR_BACKLIGHT_H
#define TOOL_REPAIR_BACKLIGHT_H

#include "repair/draft.h"

/* @repaired was made from @edid, which is @connector's, or a file's if that is NULL. */
void backlight_warn(struct draft *repaired, const uint8_t *edid, size_t size,
		    const struct hdrmeta_connector_info *connector);

#endif
