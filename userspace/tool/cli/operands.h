/* SPDX-License-Identifier: MIT */
/* The displays that a command's operands name: by connector, or by EDID file. */
#ifndef TOOL_CLI_OPERANDS_H
#define TOOL_CLI_OPERANDS_H

#include "cli/options.h"
#include "display/edid-file.h"

extern const struct option_spec visit_options[];

/* @file is NULL for a connector. Returns 0, or a negative errno with @error filled in. */
typedef int display_fn(const char *input, const struct hdrmeta_display *display,
		       const struct edid_choice *file, void *context, struct hdrmeta_error *error);

/*
 * Calls @each for the operands' displays, or for every connected one if there
 * are no operands, with the corrections of override_options and of hdrmeta.conf.
 * With @files the operands are EDID files. Returns the exit status.
 */
int visit_displays(const struct args *args, bool files, display_fn *each, void *context);

#endif
