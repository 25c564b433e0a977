/* SPDX-License-Identifier: MIT */
/* One repair, with what libdisplay-info makes of it, held against the rules for every repair. */
#ifndef TEST_TRIAL_H
#define TEST_TRIAL_H

#include <hdrmeta.h>

#include "edid-builder.h"
#include "peer.h"

/*
 * The caller sets @ignore_numbers if a fault may name another offset or length afterwards, and
 * @no_ycbcr for that option.
 * @changes and @warnings are the codes, each followed by a space.
 */
struct trial {
	bool ignore_numbers, no_ycbcr;
	struct edid repaired;
	struct reading before, after;
	bool was_readable;
	char changes[1024], warnings[1024];
	struct hdrmeta_error error;
};

/*
 * Returns NULL, or what went wrong: the repair failed; Linux would not load the result;
 * libdisplay-info refuses it, or finds a new fault or other modes; or a second repair
 * changes it.
 */
const char *trial_run(struct trial *trial, const struct edid *edid,
		      const struct hdrmeta_overrides *overrides);

#endif
