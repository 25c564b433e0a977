// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdio.h>

#include "repair/copies.h"
#include "repair/hdr-static.h"

/* The payload's bytes. The last three may be left out, and 0 in them is unknown. */
enum {
	TAG,
	EOTFS,
	TYPES,
	PEAK,
	AVERAGE,
	BLACK,
	FIELDS
};

#define EOTF_BITS 0x0fU
#define TYPE_1 0x01
#define SDR (1U << HDRMETA_EOTF_SDR)
#define PQ_OR_HLG (1U << HDRMETA_EOTF_PQ | 1U << HDRMETA_EOTF_HLG)

/* The next code is over 10,000 cd/m², which no reader should believe. */
#define PEAK_CODE_MAX 244
#define BLACK_CODE_MAX 255

static double peak_of(long code)
{
	return 50 * exp2((double)code / 32);
}

static double black_of(long code, uint8_t peak)
{
	return peak_of(peak) * pow((double)code / BLACK_CODE_MAX, 2) / 100;
}

static void warn_of_limit(struct draft *draft, const char *what, double wanted, double written)
{
	report_add(&draft->warnings, "luminance-limited",
		   "the HDR static metadata block cannot hold a %s of %g cd/m², and says %.4g",
		   what, wanted, written);
}

static uint8_t peak_code(struct draft *draft, const char *what, uint32_t nits)
{
	long code;

	if (!nits)
		return 0;
	code = lround(32 * log2(nits / 50.0));
	if (code < 0)
		warn_of_limit(draft, what, nits, peak_of(1));
	if (code > PEAK_CODE_MAX)
		return PEAK_CODE_MAX;
	return code < 1 ? 1 : (uint8_t)code;
}

/* A black level that is known stays known, and within ST 2086's range. */
static uint8_t black_code(struct draft *draft, uint32_t nits_10k, uint8_t peak)
{
	double nits = nits_10k / 10000.0;
	long code = lround(BLACK_CODE_MAX * sqrt(100 * nits / peak_of(peak)));

	if (!nits_10k)
		return 0;
	if (code > BLACK_CODE_MAX) {
		code = BLACK_CODE_MAX;
		warn_of_limit(draft, "black level", nits, black_of(code, peak));
	}
	if (black_of(code, peak) * 10000 > HDRMETA_BLACK_MAX_NITS_10K)
		code--;
	return code < 1 ? 1 : (uint8_t)code;
}

static void amend(struct payload *payload, const void *wanted)
{
	const uint8_t *codes = wanted;
	uint8_t *bytes = payload->bytes;
	/* The black level is a share of the peak: libdisplay-info faults one without the other. */
	size_t fields = codes[PEAK] ? FIELDS : BLACK;

	if (bytes[PEAK] && payload->size > fields && !codes[PEAK])
		payload->size = fields;
	if (payload->size < PEAK)
		payload->size = PEAK;
	bytes[EOTFS] = (uint8_t)((bytes[EOTFS] & ~EOTF_BITS) | codes[EOTFS]);
	bytes[TYPES] |= codes[TYPES];
	for (size_t at = PEAK; at < fields; at++) {
		bytes[at] = codes[at];
		if (codes[at] && payload->size <= at)
			payload->size = at + 1;
	}
}

static struct text luminance(bool known, double nits)
{
	struct text text = { "unknown" };

	if (known)
		snprintf(text.s, sizeof(text.s), "%.*f cd/m²", nits < 50 ? 4 : 0, nits);
	return text;
}

static struct text describe(const struct payload *payload)
{
	const uint8_t *bytes = payload->bytes;
	struct text text;

	snprintf(text.s, sizeof(text.s), "%.40s%s; peak %.20s, frame average %.20s, black %.20s",
		 text_bits(bytes[EOTFS] & EOTF_BITS, text_eotf).s,
		 bytes[TYPES] & TYPE_1 ? "; metadata type 1" : "",
		 luminance(bytes[PEAK], peak_of(bytes[PEAK])).s,
		 luminance(bytes[AVERAGE], peak_of(bytes[AVERAGE])).s,
		 luminance(bytes[PEAK] && bytes[BLACK], black_of(bytes[BLACK], bytes[PEAK])).s);
	return text;
}

static const struct block_kind hdr_static = {
	CTA_EXTENDED_HDR_STATIC, "hdr-static", "HDR static metadata block", amend, describe,
};

static bool is_given(uint8_t source)
{
	return source == HDRMETA_SOURCE_OVERRIDE;
}

bool hdr_static_is_needed(const struct hdrmeta_display *display)
{
	const struct hdrmeta_sources *sources = &display->sources;

	return display->eotfs != SDR || (is_given(sources->max) && display->st2086.max_nits) ||
	       (is_given(sources->frame_average) && display->frame_average_nits) ||
	       (is_given(sources->min) && display->st2086.min_nits_10k && display->st2086.max_nits);
}

/* KWin sends the frame average in place of the peak, and 0 if there is none. */
static bool needs_average(const struct hdrmeta_display *display)
{
	return display->eotfs & 1U << HDRMETA_EOTF_PQ && is_given(display->sources.max) &&
	       !is_given(display->sources.frame_average) && !display->frame_average_nits;
}

/* A @stated one is there if the EDID had no peak to go with it. */
static uint8_t assume_average(struct draft *draft, uint8_t stated, uint8_t peak)
{
	if (stated && stated <= peak)
		return stated;
	report_add(&draft->warnings, "frame-average-assumed",
		   "the frame average is unknown, so the file gives the peak for it: with none, "
		   "KWin would send 0 as the peak. Give --frame-average if you know it");
	return peak;
}

static void encode_luminance(struct draft *draft, const struct hdrmeta_display *display,
			     uint8_t *codes)
{
	const struct hdrmeta_sources *sources = &display->sources;
	struct payload stated = copies_first(draft, &hdr_static, PEAK);

	codes[PEAK] = peak_code(draft, "peak", display->st2086.max_nits);
	/* Without a peak hdrmeta reads no average, but Linux does: a stated one stays. */
	if (codes[PEAK] && needs_average(display))
		codes[AVERAGE] = assume_average(draft, stated.bytes[AVERAGE], codes[PEAK]);
	else if (codes[PEAK] || is_given(sources->frame_average))
		codes[AVERAGE] = peak_code(draft, "frame average", display->frame_average_nits);
	else if (!stated.bytes[PEAK])
		codes[AVERAGE] = stated.bytes[AVERAGE];

	if (!codes[PEAK])
		return;
	/* The lowest codes are finer than ST 2086's steps, and would not come back from them. */
	if (sources->min == HDRMETA_SOURCE_CTA && codes[PEAK] == stated.bytes[PEAK])
		codes[BLACK] = stated.bytes[BLACK];
	else
		codes[BLACK] = black_code(draft, display->st2086.min_nits_10k, codes[PEAK]);
}

int hdr_static_write(struct draft *draft, const struct hdrmeta_display *display,
		     struct hdrmeta_error *error)
{
	const struct hdrmeta_sources *sources = &display->sources;
	bool needed = hdr_static_is_needed(display);
	uint8_t codes[FIELDS] = {
		[EOTFS] = (uint8_t)display->eotfs,
		[TYPES] = display->eotfs & PQ_OR_HLG ? TYPE_1 : 0,
	};

	if (is_given(sources->min) && display->st2086.min_nits_10k && !display->st2086.max_nits)
		report_add(&draft->warnings, "black-without-peak",
			   "the black level is not written, as the block holds it only as a "
			   "share of the peak: give the peak too, with --max-luminance");
	if (!needed && !is_given(sources->max) && !is_given(sources->frame_average) &&
	    !is_given(sources->min))
		return 0;
	encode_luminance(draft, display, codes);
	return copies_amend(draft, &hdr_static, codes, needed, error);
}

bool hdr_static_skips_average(struct draft *draft)
{
	struct payload payload = copies_first(draft, &hdr_static, PEAK);

	return payload.size > BLACK && !payload.bytes[AVERAGE];
}

void hdr_static_read_type_1(const struct data_block *block, bool *listed)
{
	if (data_block_is_extended(block, CTA_EXTENDED_HDR_STATIC) && block->size > TYPES)
		*listed = block->bytes[TYPES] & TYPE_1;
}
