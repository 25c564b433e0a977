/* SPDX-License-Identifier: MIT */
/* For the unit tests of the EDID reader: one built EDID, and what the library makes of it. */
#ifndef TEST_DESCRIBED_H
#define TEST_DESCRIBED_H

#include <hdrmeta.h>

#include "edid-builder.h"

static struct hdrmeta_display display;
static struct edid edid;

static inline int describe(struct hdrmeta_overrides overrides)
{
	return hdrmeta_edid_describe(NULL, edid.bytes, edid.size, &overrides, &display, NULL);
}

#define DESCRIBE(...) describe((struct hdrmeta_overrides){ __VA_ARGS__ })

/* Describes a BT.709 display with these CTA and DisplayID data blocks. */
static inline int with(struct bytes cta, struct bytes displayid)
{
	edid_init(&edid, "Test", 0x1234);
	if (cta.size)
		edid_add_cta(&edid, cta);
	if (displayid.size)
		edid_add_displayid(&edid, displayid);
	return DESCRIBE();
}

#define NONE ((struct bytes){ 0 })

#endif
