// SPDX-License-Identifier: MIT
/*
 * intel_dp_aux_supports_hdr_backlight() takes Intel's HDR backlight interface only if the EDID
 * lists static metadata type 1. Whether the panel has that interface is not in its EDID.
 */
#include <stdlib.h>
#include <string.h>

#include "repair/backlight.h"
#include "repair/data-blocks.h"
#include "repair/hdr-static.h"
#include "repair/repair.h"

/* @edid is as Linux would get it, with no checksum mended. */
struct reading {
	const uint8_t *edid;
	bool type_1, hdmi;
};

/* Linux forgives a wrong checksum only in a CTA extension. */
static bool is_read_by_linux(const struct data_block *block, const uint8_t *edid)
{
	const uint8_t *extension = draft_block(block->draft, block->number);

	if (extension[0] == EXTENSION_CTA)
		return extension[CTA_REVISION_AT] >= CTA_REVISION && !block->overruns;
	return !memcmp(extension, edid + block->number * BLOCK_SIZE, BLOCK_SIZE) &&
	       !block->overruns;
}

/* Of several copies, Linux keeps the last. */
static void read_block(struct data_block *block, void *context)
{
	struct reading *reading = context;

	reading->hdmi |= block->tag == CTA_VENDOR && data_block_oui(block) == OUI_HDMI;
	if (is_read_by_linux(block, reading->edid))
		hdr_static_read_type_1(block, &reading->type_1);
}

static struct reading read_edid(const uint8_t *edid, size_t size)
{
	struct draft *draft = allocated(malloc(sizeof(*draft)));
	struct reading reading = { .edid = edid };

	draft_open(draft, edid, size);
	data_blocks_visit(draft, read_block, &reading);
	repair_free(draft);
	return reading;
}

/* xe shares i915's display code. */
static bool is_intel_panel(const struct hdrmeta_connector_info *connector)
{
	const char *driver = connector->card.driver;

	return !strncmp(connector->name, "eDP-", strlen("eDP-")) &&
	       (!strcmp(driver, "i915") || !strcmp(driver, "xe"));
}

/* An EDID does not tell eDP from DisplayPort, and need not name its interface. */
static bool may_be_panel(const uint8_t *base, bool hdmi)
{
	uint8_t interface = base[BASE_REVISION_AT] >= 4 ? base[BASE_INPUT_AT] & INPUT_INTERFACE : 0;

	return !hdmi && (!interface || interface == INTERFACE_DISPLAYPORT);
}

void backlight_warn(struct draft *repaired, const uint8_t *edid, size_t size,
		    const struct hdrmeta_connector_info *connector)
{
	struct reading before = read_edid(edid, size);
	struct reading after = read_edid(repaired->bytes, draft_size(repaired));

	if (before.type_1 == after.type_1 || edid[BASE_REVISION_AT] < 3 ||
	    !(edid[BASE_INPUT_AT] & INPUT_DIGITAL) ||
	    !(connector ? is_intel_panel(connector) : may_be_panel(edid, before.hdmi)))
		return;
	report_add(&repaired->warnings, "backlight-interface",
		   "Linux %s finds static metadata type 1, so for a built-in panel Intel's driver "
		   "may %s its HDR backlight interface: with the file loaded, check that the "
		   "brightness can still be set",
		   after.type_1 ? "now" : "no longer", after.type_1 ? "change to" : "stop using");
}
