/* SPDX-License-Identifier: MIT */
/* Corrections to a display's EDID, as a person writes them. */
#ifndef TOOL_DISPLAY_OVERRIDES_H
#define TOOL_DISPLAY_OVERRIDES_H

#include <hdrmeta.h>

#include "cli/options.h"

extern const struct option_spec override_options[];

/* Adds to @overrides the one of override_options that is called @name. */
int overrides_parse(struct hdrmeta_overrides *overrides, const char *name, const char *value,
		    struct hdrmeta_error *error);

/* Reads and checks the override_options in @args. Returns 0 or an exit status. */
int overrides_from_args(const struct args *args, struct hdrmeta_overrides *overrides);

#endif
