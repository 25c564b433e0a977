/* SPDX-License-Identifier: MIT */
/* Going through the connectors or the displays that a command's operands name. */
#ifndef TOOL_CLI_OPERANDS_H
#define TOOL_CLI_OPERANDS_H

#include "cli/options.h"
#include "display/edid-file.h"
#include "live/connector.h"

/* Opens the back end that was asked for. Returns NULL after reporting a failure. */
struct hdrmeta *backend_open(const struct options *options);

/* @options with *@operand as the only operand. */
struct options operands_only(const struct options *options, char **operand);

/*
 * What a command does with one of them. @input is the operand, or else the connector's name.
 * @file has the EDID, of a connector too. Each returns 0, or a negative errno and @error.
 */
typedef int connector_fn(struct connector *connector, const char *input, void *context,
			 struct hdrmeta_error *error);
typedef int display_fn(const char *input, const struct hdrmeta_display *display,
		       const struct edid_choice *file, void *context, struct hdrmeta_error *error);

/* Calls @each for the operands, or for all connectors if there are none. Gives the exit status. */
int visit_connectors(const struct options *options, connector_fn *each, void *context);

/* The same for connected displays or EDID files, as the options and hdrmeta.conf correct them. */
int visit_displays(const struct options *options, display_fn *each, void *context);

/* Whether @operand is no connector's name, and either looks like a path or is one. */
bool operand_is_path(const char *operand);
/* Whether operand number @index is an EDID file: by --edid, or as a path. */
bool operand_is_edid_file(const struct options *options, int index);
/* As visit_displays(), with each operand taken for what it is. */
int visit_displays_or_files(const struct options *options, display_fn *each, void *context);

/* Returns 0, or an exit status if --output is one of the EDID files, or the configuration. */
int output_check(const struct options *options);

#endif
