/* SPDX-License-Identifier: MIT */
/* DESCRIPTION on the command line: what the content is. */
#ifndef TOOL_CLI_CONTENT_OPTIONS_H
#define TOOL_CLI_CONTENT_OPTIONS_H

#include "cli/options.h"
#include "content/content.h"

#define DESCRIPTION_USAGE                                                                         \
	"\nDESCRIPTION is sdr, pq, hlg or a signal tag ('hdrmeta tags' lists them), or --from,\n" \
	"or both. 'hdrmeta convert --list' lists the formats."

extern const struct option_spec description_options[];

/*
 * Each reads description_options, override_options and the operands from number
 * @first on, and returns 0 or an exit status.
 */
int description_from_args(const struct args *args, int first, struct content *content);
/* Fills in the signal and the metadata of @request. */
int description_to_request(const struct args *args, int first, struct hdrmeta_request *request);

/* What the command line says of RTP's header. Returns 0 or an exit status. */
int description_format_options(const struct args *args, struct hdrmeta_format_options *options);

#endif
