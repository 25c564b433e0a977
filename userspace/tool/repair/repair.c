// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>

#include "repair/caveats.h"
#include "repair/claims.h"
#include "repair/colorimetry.h"
#include "repair/hdr-static.h"
#include "repair/primaries.h"
#include "repair/repair.h"
#include "repair/ycbcr.h"

struct draft *repair_edid(const uint8_t *edid, size_t size, const struct hdrmeta_display *display,
			  bool no_ycbcr, struct hdrmeta_error *error)
{
	struct draft *draft;
	bool had_cta;

	if (edid[BASE_VERSION_AT] != 1) {
		set_error(error, EBADMSG,
			  "the EDID is of version %u, and Linux loads only version 1",
			  edid[BASE_VERSION_AT]);
		return NULL;
	}
	draft = allocated(malloc(sizeof(*draft)));
	draft_open(draft, edid, size);
	draft_count_all(draft);
	had_cta = caveats_has_cta(draft);

	primaries_write(draft, display);
	/* What is taken out makes room for what is written. */
	if (no_ycbcr)
		ycbcr_withdraw(draft);
	if (display->sources.eotfs == HDRMETA_SOURCE_OVERRIDE)
		claims_withdraw(draft, display->eotfs, hdr_static_is_needed(display));
	if (hdr_static_write(draft, display, error) || colorimetry_write(draft, display, error)) {
		repair_free(draft);
		return NULL;
	}
	draft_seal(draft);
	caveats_add(draft, display, had_cta);
	return draft;
}

void repair_free(struct draft *draft)
{
	if (!draft)
		return;
	report_free(&draft->changes);
	report_free(&draft->warnings);
	free(draft);
}
