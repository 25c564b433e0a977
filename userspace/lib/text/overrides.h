/* SPDX-License-Identifier: MIT */
/* Corrections to a display's EDID, as a person writes them. */
#ifndef HDRMETA_TEXT_OVERRIDES_H
#define HDRMETA_TEXT_OVERRIDES_H

#include "hdrmeta.h"

/* Adds to @overrides the one HDRMETA_OVERRIDE_* in @which. A message calls it @label. */
int hdrmeta_overrides_parse(struct hdrmeta_overrides *overrides, uint32_t which, const char *label,
			    const char *text, struct hdrmeta_error *error);

#endif
