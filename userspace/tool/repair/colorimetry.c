// SPDX-License-Identifier: MIT
#include "repair/colorimetry.h"
#include "repair/copies.h"

/* The payload's bytes. The last two bits of MORE follow those of LIST in a display's bits. */
enum {
	TAG,
	LIST,
	MORE,
	FIELDS
};

#define MORE_SHIFT 6
#define BT2020_RGB (1U << HDRMETA_COLORIMETRY_BT2020_RGB)
#define BT2020_YCC (1U << HDRMETA_COLORIMETRY_BT2020_YCC)

static void amend(struct payload *payload, const void *wanted)
{
	uint32_t bits = *(const uint32_t *)wanted;

	payload->bytes[LIST] = (uint8_t)bits;
	payload->bytes[MORE] &= (1U << MORE_SHIFT) - 1;
	payload->bytes[MORE] |= (uint8_t)(bits >> 8 << MORE_SHIFT);
	if (payload->size < FIELDS)
		payload->size = FIELDS;
}

static struct text describe(const struct payload *payload)
{
	return text_bits(payload->bytes[LIST] | (uint32_t)payload->bytes[MORE] >> MORE_SHIFT << 8,
			 hdrmeta_colorimetry_name);
}

static const struct block_kind colorimetry = {
	CTA_EXTENDED_COLORIMETRY, "colorimetry", "colorimetry block", amend, describe,
};

/* hdrmeta signals BT2020_RGB whatever is listed, and a driver may send that as YCbCr. */
int colorimetry_write(struct draft *draft, const struct hdrmeta_display *display,
		      struct hdrmeta_error *error)
{
	const uint8_t *cta = draft_last_cta(draft);
	uint32_t bits = display->colorimetry | BT2020_RGB;

	if (!(display->eotfs & (1U << HDRMETA_EOTF_PQ | 1U << HDRMETA_EOTF_HLG)))
		return 0;
	if (!(display->colorimetry & BT2020_RGB) && cta &&
	    cta[CTA_FEATURES_AT] & CTA_FEATURES_YCBCR)
		bits |= BT2020_YCC;
	return copies_amend(draft, &colorimetry, &bits, true, error);
}
