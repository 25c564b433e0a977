// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "repair/primaries.h"

/* The IEC record starts with the coordinates, packed as in the base block. */
#define GAMUT_SIZE 10
/* One step of that packing */
#define STEP_50K (50000 / 1024)

static bool is_near(struct hdrmeta_xy a, struct hdrmeta_xy b)
{
	return abs((int)a.x_50k - (int)b.x_50k) <= STEP_50K &&
	       abs((int)a.y_50k - (int)b.y_50k) <= STEP_50K;
}

static bool is_srgb(const struct hdrmeta_primaries *primaries)
{
	const struct hdrmeta_primaries *srgb = &hdrmeta_primaries_bt709;

	return is_near(primaries->red, srgb->red) && is_near(primaries->green, srgb->green) &&
	       is_near(primaries->blue, srgb->blue) && is_near(primaries->white, srgb->white);
}

static void warn_of_difference(struct draft *draft, const struct hdrmeta_display *display)
{
	uint8_t source = display->sources.primaries;
	const char *cause;

	if (source == HDRMETA_SOURCE_DISPLAYID || source == HDRMETA_SOURCE_DOLBY)
		cause = "the base block keeps its primaries, which are not those hdrmeta uses";
	else if (display->warnings & 1U << HDRMETA_WARNING_SRGB_FLAG_CONTRADICTED)
		cause = "the sRGB flag stays set, so other programs may ignore the wide primaries";
	else
		return;
	report_add(&draft->warnings, "primaries-kept",
		   "%s; to change that, give the primaries that 'hdrmeta show' prints", cause);
}

void primaries_write(struct draft *draft, const struct hdrmeta_display *display)
{
	uint8_t *base = draft->bytes;

	if (display->sources.primaries != HDRMETA_SOURCE_OVERRIDE) {
		warn_of_difference(draft, display);
		return;
	}
	if (memcmp(base + HDRMETA_EDID_GAMUT_AT, display->iec_record, GAMUT_SIZE) != 0) {
		memcpy(base + HDRMETA_EDID_GAMUT_AT, display->iec_record, GAMUT_SIZE);
		report_add(&draft->changes, "primaries", "block 0: wrote the given primaries");
	}
	/* libdisplay-info believes the flag, and not the coordinates. */
	if (base[HDRMETA_EDID_FEATURES_AT] & BASE_FEATURE_SRGB &&
	    !is_srgb(&display->st2086.primaries)) {
		base[HDRMETA_EDID_FEATURES_AT] ^= BASE_FEATURE_SRGB;
		report_add(&draft->changes, "srgb-flag",
			   "block 0: cleared the sRGB flag, which contradicts the given primaries");
	}
}

void primaries_state(struct draft *draft, const struct hdrmeta_display *display)
{
	static const uint8_t srgb[GAMUT_SIZE] = { 0xee, 0x91, 0xa3, 0x54, 0x4c,
						  0x99, 0x26, 0x0f, 0x50, 0x54 };

	memcpy(draft->bytes + HDRMETA_EDID_GAMUT_AT, display->iec_record, GAMUT_SIZE);
	if (!memcmp(display->iec_record, srgb, GAMUT_SIZE))
		draft->bytes[HDRMETA_EDID_FEATURES_AT] |= BASE_FEATURE_SRGB;
}
