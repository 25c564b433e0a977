// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "blocks.h"
#include "derive.h"
#include "iec.h"
#include "input.h"
#include "st2086.h"

#define BT2020 (BIT(HDRMETA_COLORIMETRY_BT2020_YCC) | BIT(HDRMETA_COLORIMETRY_BT2020_RGB))

/* Where to look for primaries other than the base block's, best first. */
static const u8 gamut_sources[] = { HDRMETA_SOURCE_DISPLAYID, HDRMETA_SOURCE_DOLBY };

/* Ordered by how well each agrees with the CTA block on displays that have both. */
static const struct {
	u8 source, block;
} luminance_sources[] = {
	{ HDRMETA_SOURCE_CTA, HDRMETA_BLOCK_HDR_STATIC },
	{ HDRMETA_SOURCE_DISPLAYID, HDRMETA_BLOCK_DISPLAYID_PARAMETERS },
	{ HDRMETA_SOURCE_AMD, HDRMETA_BLOCK_AMD },
	{ HDRMETA_SOURCE_DOLBY, HDRMETA_BLOCK_DOLBY },
	{ HDRMETA_SOURCE_HDR10PLUS, HDRMETA_BLOCK_HDR10PLUS },
};

/* Replaces @gamut with the first outside the base block that is at least @wanted, if any is. */
static enum hdrmeta_source other_gamut(const struct hdrmeta_edid *edid,
				       enum hdrmeta_gamut_kind wanted, struct hdrmeta_gamut *gamut)
{
	struct hdrmeta_gamut other;

	for (size_t i = 0; i < ARRAY_SIZE(gamut_sources); i++) {
		if (hdrmeta_edid_gamut(edid, gamut_sources[i], &other) &&
		    hdrmeta_gamut_judge(&other) >= wanted) {
			*gamut = other;
			return gamut_sources[i];
		}
	}
	return HDRMETA_SOURCE_UNKNOWN;
}

static enum hdrmeta_source choose_gamut(struct hdrmeta_edid *edid, bool pq,
					struct hdrmeta_gamut *gamut)
{
	enum hdrmeta_gamut_kind kind;
	enum hdrmeta_source source;

	hdrmeta_gamut_unpack(gamut, edid->base + HDRMETA_EDID_GAMUT_AT);
	kind = hdrmeta_gamut_judge(gamut);
	if (kind == HDRMETA_GAMUT_WIDE) {
		if (hdrmeta_edid_srgb_flag(edid))
			edid->warnings |= HDRMETA_WARN(SRGB_FLAG_CONTRADICTED);
		return HDRMETA_SOURCE_BASE;
	}
	if (kind == HDRMETA_GAMUT_NARROW) {
		/* HDR TVs put BT.709 in the base block, for sources that know no better. */
		source = pq ? other_gamut(edid, HDRMETA_GAMUT_WIDE, gamut) : HDRMETA_SOURCE_UNKNOWN;
		if (!source)
			return HDRMETA_SOURCE_BASE;
		edid->warnings |= HDRMETA_WARN(PRIMARIES_PLACEHOLDER);
		return source;
	}

	edid->warnings |= HDRMETA_WARN(PRIMARIES_UNUSABLE);
	source = other_gamut(edid, HDRMETA_GAMUT_NARROW, gamut);
	if (source)
		return source;
	if (hdrmeta_edid_srgb_flag(edid)) {
		*gamut = hdrmeta_gamut_bt709;
		return HDRMETA_SOURCE_SRGB_FLAG;
	}
	*gamut = (struct hdrmeta_gamut){ 0 };
	return HDRMETA_SOURCE_UNKNOWN;
}

/* Returns the place in luminance_sources of the first with a usable peak; else the CTA block's. */
static size_t choose_luminance(struct hdrmeta_edid *edid, struct hdrmeta_luminance *luminance)
{
	for (size_t i = 0; i < ARRAY_SIZE(luminance_sources); i++) {
		if (!edid->payload[luminance_sources[i].block])
			continue;
		*luminance = hdrmeta_edid_luminance(edid, luminance_sources[i].block);
		if (!luminance->max)
			continue;
		if (luminance->max >= HDRMETA_NITS(HDRMETA_PEAK_MIN_NITS) &&
		    luminance->max <= HDRMETA_NITS(HDRMETA_PEAK_MAX_NITS))
			return i;
		edid->warnings |= HDRMETA_WARN(PEAK_OUT_OF_RANGE);
	}
	*luminance = (struct hdrmeta_luminance){ 0 };
	return 0;
}

static void read_luminance(struct hdrmeta_edid *edid, struct hdrmeta_luminance *luminance,
			   struct hdrmeta_sources *sources)
{
	size_t chosen = choose_luminance(edid, luminance);
	u8 source = luminance_sources[chosen].source, block = luminance_sources[chosen].block;

	if (!edid->payload[block])
		return;
	if (luminance->max)
		sources->max = source;
	if (hdrmeta_luminance_round(luminance->frame_average))
		sources->frame_average = source;
	if (luminance->min)
		sources->min = source;
	else if (hdrmeta_edid_states_zero_min(edid, block))
		sources->zero_min = source;
}

static void read_edid(struct hdrmeta_edid *edid, struct hdrmeta_volume *volume,
		      struct hdrmeta_display *display)
{
	struct hdrmeta_sources *sources = &display->sources;
	bool pq;

	hdrmeta_edid_facts(edid, display);
	hdrmeta_edid_input(edid, &display->input);
	display->input.hdr_formats = edid->vendor_formats;
	pq = display->eotfs & BIT(HDRMETA_EOTF_PQ);

	sources->primaries = (u8)choose_gamut(edid, pq, &volume->gamut);
	if (hdrmeta_gamut_sort(&volume->gamut))
		edid->warnings |= HDRMETA_WARN(PRIMARIES_REORDERED);

	read_luminance(edid, &volume->luminance, sources);

	if (pq && sources->primaries == HDRMETA_SOURCE_BASE &&
	    hdrmeta_gamut_looks_stock(&volume->gamut))
		edid->warnings |= HDRMETA_WARN(PRIMARIES_STOCK);
	if (pq && !sources->max)
		edid->warnings |= HDRMETA_WARN(NO_LUMINANCE);
	if (pq && hdrmeta_edid_lacks_type_1(edid))
		edid->warnings |= HDRMETA_WARN(NO_METADATA_TYPE_1);
	if (pq && !(display->colorimetry & BT2020))
		edid->warnings |= HDRMETA_WARN(NO_BT2020);
	display->warnings = edid->warnings;
}

static void override(const struct hdrmeta_overrides *overrides, struct hdrmeta_volume *volume,
		     struct hdrmeta_display *display)
{
	struct hdrmeta_volume given;

	hdrmeta_volume_from_st2086(&given, &overrides->st2086);
	if (overrides->flags & HDRMETA_OVERRIDE_EOTFS) {
		display->eotfs = overrides->eotfs;
		display->sources.eotfs = HDRMETA_SOURCE_OVERRIDE;
		/* HDR10+ and Dolby Vision are both built on PQ. */
		if (!(overrides->eotfs & BIT(HDRMETA_EOTF_PQ)))
			display->input.hdr_formats = 0;
	}
	if (overrides->flags & HDRMETA_OVERRIDE_PRIMARIES) {
		volume->gamut = given.gamut;
		hdrmeta_gamut_sort(&volume->gamut);
		display->sources.primaries = HDRMETA_SOURCE_OVERRIDE;
	}
	if (overrides->flags & HDRMETA_OVERRIDE_MAX) {
		volume->luminance.max = given.luminance.max;
		display->sources.max = HDRMETA_SOURCE_OVERRIDE;
	}
	if (overrides->flags & HDRMETA_OVERRIDE_MIN) {
		volume->luminance.min = given.luminance.min;
		display->sources.min = HDRMETA_SOURCE_OVERRIDE;
		display->sources.zero_min = HDRMETA_SOURCE_UNKNOWN;
	}
	if (overrides->flags & HDRMETA_OVERRIDE_FRAME_AVERAGE) {
		volume->luminance.frame_average = HDRMETA_NITS(overrides->frame_average_nits);
		display->sources.frame_average = HDRMETA_SOURCE_OVERRIDE;
	}
}

/* Brings the frame average and the black level into line with the peak. */
static void reconcile(struct hdrmeta_luminance *luminance, struct hdrmeta_display *display)
{
	u64 ceiling = luminance->max ? luminance->max : HDRMETA_NITS(HDRMETA_PEAK_MAX_NITS);
	u32 black = hdrmeta_luminance_round(luminance->min * 10000);

	if (luminance->frame_average > ceiling) {
		luminance->frame_average = ceiling;
		display->warnings |= HDRMETA_WARN(AVERAGE_ABOVE_PEAK);
	}
	if (black > HDRMETA_BLACK_MAX_NITS_10K ||
	    black >= hdrmeta_luminance_round(ceiling) * 10000) {
		luminance->min = 0;
		display->sources.min = HDRMETA_SOURCE_UNKNOWN;
		display->warnings |= HDRMETA_WARN(MINIMUM_OUT_OF_RANGE);
	}
}

static void conclude(const struct hdrmeta_overrides *overrides, struct hdrmeta_volume *volume,
		     struct hdrmeta_display *display)
{
	if (overrides->flags)
		override(overrides, volume, display);
	reconcile(&volume->luminance, display);

	display->eotfs |= BIT(HDRMETA_EOTF_SDR);
	display->input.pixels |= BIT(HDRMETA_PIXELS_RGB);
	if (display->eotfs & BIT(HDRMETA_EOTF_PQ))
		display->input.hdr_formats |= HDRMETA_HDR_FORMAT_HDR10;
	if (display->eotfs & BIT(HDRMETA_EOTF_HLG))
		display->input.hdr_formats |= HDRMETA_HDR_FORMAT_HLG;
	display->frame_average_nits = hdrmeta_luminance_round(volume->luminance.frame_average);
	hdrmeta_volume_to_st2086(volume, &display->st2086);
	if (volume->gamut.white.x)
		hdrmeta_volume_to_iec(volume, display->iec_record);
}

int hdrmeta_derive_indexing(struct hdrmeta_edid *edid, const u8 *bytes, size_t size,
			    const struct hdrmeta_overrides *overrides,
			    struct hdrmeta_display *display)
{
	struct hdrmeta_volume volume;
	int ret;

	ret = hdrmeta_edid_index(edid, bytes, size);
	if (ret)
		return ret;

	if (overrides->flags & HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS) {
		edid->payload[HDRMETA_BLOCK_AMD] = NULL;
		edid->payload[HDRMETA_BLOCK_DOLBY] = NULL;
		edid->payload[HDRMETA_BLOCK_HDR10PLUS] = NULL;
		edid->vendor_formats = 0;
	}

	hdrmeta_zero(display, sizeof(*display));
	read_edid(edid, &volume, display);
	conclude(overrides, &volume, display);
	return 0;
}

void hdrmeta_derive_blind(const struct hdrmeta_overrides *overrides,
			  struct hdrmeta_display *display)
{
	struct hdrmeta_volume volume = { 0 };

	*display = (struct hdrmeta_display){ 0 };
	conclude(overrides, &volume, display);
}
