/* SPDX-License-Identifier: MIT */
/* DESCRIPTION on the command line: what the content is. */
#ifndef TOOL_DESCRIPTION_H
#define TOOL_DESCRIPTION_H

#include <hdrmeta.h>

#include "args.h"

#define DESCRIPTION_USAGE "\nDESCRIPTION is sdr, pq or hlg."

extern const struct option_spec description_options[];

/*
 * Fills in the signal and the metadata of @request from description_options and
 * the operands from number @first on. Returns 0 or an exit status.
 */
int description_to_request(const struct args *args, int first, struct hdrmeta_request *request);

#endif
