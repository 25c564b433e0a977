// SPDX-License-Identifier: MIT
/*
 * HDMI asks for EDID 1.3. Its base block has one detailed timing, and a CTA extension numbers
 * CTA-861's modes. DisplayID extensions, whose fields are wide enough for any, have the rest.
 */
#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "repair/skeleton.h"

/* Writes these bytes, and gives the place after them, as each put function does. */
#define PUT(at, ...) \
	put(at, (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }))
#define LOW(value) ((uint8_t)(value))
#define CTA_HEADER(tag, size) LOW((tag) << CTA_TAG_SHIFT | (size))

/* A descriptor has 13 bytes of text. */
#define NAME "hdrmeta\n     "
#define PRODUCT 1
#define YEAR 2020

#define BASE_ESTABLISHED_AT 35
#define STANDARD_TIMINGS_SIZE 16
#define DTD_FRONT_PORCH_MAX 63

#define CTA_AUDIO 1
#define CTA_SPEAKERS 4

#define DISPLAYID_PRODUCT 0x00
#define DISPLAYID_TIMINGS 0x03
#define DISPLAYID_TIMING_SIZE 20
#define TIMINGS_IN_SECTION 5

static uint8_t *put(uint8_t *at, const void *bytes, size_t size)
{
	return mempcpy(at, bytes, size);
}

static uint8_t *put_16(uint8_t *at, uint32_t value)
{
	return PUT(at, LOW(value), LOW(value >> 8));
}

static uint8_t *put_24(uint8_t *at, uint32_t value)
{
	return PUT(put_16(at, value), LOW(value >> 16));
}

static uint32_t clock_10khz(const struct timing *timing)
{
	return (timing->khz + 5) / 10;
}

static bool fits_base(const struct timing *timing)
{
	return clock_10khz(timing) <= UINT16_MAX && timing->horizontal.active < 4096 &&
	       timing->vertical.active < 4096 && timing->horizontal.front_porch < 1024;
}

/* What the field cannot hold of the front porch goes to the back porch. The rate stays. */
static void shorten_front_porch(struct hdrmeta_axis *vertical)
{
	if (vertical->front_porch <= DTD_FRONT_PORCH_MAX)
		return;
	vertical->back_porch += (uint16_t)(vertical->front_porch - DTD_FRONT_PORCH_MAX);
	vertical->front_porch = DTD_FRONT_PORCH_MAX;
}

static uint8_t *put_base_timing(uint8_t *at, const struct timing *timing)
{
	const struct hdrmeta_axis *h = &timing->horizontal, *v = &timing->vertical;

	at = put_16(at, clock_10khz(timing));
	at = PUT(at, LOW(h->active), LOW(axis_blank(h)),
		 LOW(h->active >> 8 << 4) | LOW(axis_blank(h) >> 8));
	at = PUT(at, LOW(v->active), LOW(axis_blank(v)),
		 LOW(v->active >> 8 << 4) | LOW(axis_blank(v) >> 8));
	at = PUT(at, LOW(h->front_porch), LOW(h->sync), LOW(v->front_porch << 4 | (v->sync & 0xf)),
		 LOW(h->front_porch >> 8 << 6 | h->sync >> 8 << 4 | v->front_porch >> 4 << 2 |
		     v->sync >> 4));
	/* No size and no borders; separate sync signals */
	return PUT(at, 0, 0, 0, 0, 0,
		   LOW(0x18 | timing->positive_vsync << 2 | timing->positive_hsync << 1));
}

static uint32_t fastest_khz(const struct modes *modes)
{
	uint32_t khz = timing_vga().khz;

	for (size_t i = 0; i < modes->count; i++)
		khz = MAX(khz, modes->timings[i].khz);
	return khz;
}

static uint8_t limit(double value)
{
	return (uint8_t)fmin(value, UINT8_MAX);
}

/* One more each way leaves room for rounding, and for the twin that Linux adds to a mode. */
static uint8_t *put_range_limits(uint8_t *at, const struct modes *modes)
{
	double min_hz = 60, max_hz = 60, min_line_khz = 31.5, max_line_khz = 31.5; /* 640x480 */

	for (const struct timing *t = modes->timings; t < modes->timings + modes->count; t++) {
		double line_khz = (double)t->khz / axis_total(&t->horizontal);

		min_hz = fmin(min_hz, timing_hz(t));
		max_hz = fmax(max_hz, timing_hz(t));
		min_line_khz = fmin(min_line_khz, line_khz);
		max_line_khz = fmax(max_line_khz, line_khz);
	}
	at = PUT(at, 0, 0, 0, 0xfd, 0, limit(round(min_hz) - 1), limit(round(max_hz) + 1),
		 limit(round(min_line_khz) - 1), limit(round(max_line_khz) + 1),
		 limit(round(fastest_khz(modes) / 10000.0) + 1));
	return PUT(at, 0, '\n', ' ', ' ', ' ', ' ', ' ', ' ');
}

static void write_base(uint8_t *base, const struct modes *modes, const struct timing *timing)
{
	uint8_t *at = PUT(base, 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00);

	/* LNX, in letters of 5 bits; no serial number and no week */
	at = PUT(at, 0x31, 0xd8, PRODUCT, 0, 0, 0, 0, 0, 0, YEAR - 1990);
	/* Version 1.3, of no size, with gamma 2.2, RGB and a preferred timing */
	PUT(at, 1, 3, INPUT_DIGITAL, 0, 0, 120, 0x0a);
	/* 640x480, and no standard timing */
	at = PUT(base + BASE_ESTABLISHED_AT, 0x20, 0, 0);
	memset(at, 1, STANDARD_TIMINGS_SIZE);
	at = put_base_timing(at + STANDARD_TIMINGS_SIZE, timing);
	at = put_range_limits(at, modes);
	at = put(PUT(at, 0, 0, 0, 0xfc, 0), NAME, strlen(NAME));
	/* An unused descriptor */
	PUT(at, 0, 0, 0, 0x10);
}

/* The video block, and the map of those of its modes that may be sent as 4:2:0. */
static uint8_t *put_video(uint8_t *at, const struct modes *modes, bool no_ycbcr)
{
	uint8_t vics[MODES_MAX + 1], map[sizeof(vics) / 8 + 1] = { 0 };
	size_t count = 0, map_size = 0;

	for (const struct timing *t = modes->timings; t < modes->timings + modes->count; t++) {
		if (!t->vic || memchr(vics, t->vic, count))
			continue;
		if (t->khz > TMDS_MAX_KHZ && !no_ycbcr) {
			map[count / 8] |= LOW(1U << count % 8);
			map_size = count / 8 + 1;
		}
		vics[count++] = t->vic;
	}
	if (!memchr(vics, timing_vga().vic, count))
		vics[count++] = timing_vga().vic;
	at = put(PUT(at, CTA_HEADER(CTA_VIDEO, count)), vics, count);
	if (!map_size)
		return at;
	at = PUT(at, CTA_HEADER(CTA_EXTENDED, 1 + map_size), CTA_EXTENDED_420_MAP);
	return put(at, map, map_size);
}

static uint8_t tmds_code(uint32_t khz)
{
	return LOW(howmany(khz, TMDS_STEP_MHZ * 1000));
}

/* The link is no faster than 10 bits need, as the display behind it is unknown. */
static uint8_t *put_hdmi(uint8_t *at, uint32_t pixel_khz)
{
	uint32_t khz = MAX(howmany(pixel_khz * 10, 8), 165000);

	/* The address 1.0.0.0; 10 and 12 bits */
	at = put_24(PUT(at, CTA_HEADER(CTA_VENDOR, 7)), OUI_HDMI);
	at = PUT(at, 0x10, 0x00, 0x30, tmds_code(MIN(khz, HDMI_1_TOP_KHZ)));
	if (khz <= HDMI_1_TOP_KHZ)
		return at;
	/* Version 1, with SCDC; FRL at 48 Gbit/s, or none */
	at = put_24(PUT(at, CTA_HEADER(CTA_VENDOR, 7)), OUI_HDMI_FORUM);
	return PUT(at, 1, tmds_code(MIN(khz, TMDS_MAX_KHZ)), 0x80,
		   pixel_khz > TMDS_MAX_KHZ ? 0x60 : 0);
}

static void write_cta(uint8_t *cta, const struct modes *modes, bool no_ycbcr)
{
	/* No overscan, and basic audio */
	uint8_t *at = PUT(cta, EXTENSION_CTA, CTA_REVISION, 0, 0xc0);

	at = put_video(at, modes, no_ycbcr);
	/* That is stereo PCM of 16 bits, at 32, 44.1 and 48 kHz. */
	at = PUT(at, CTA_HEADER(CTA_AUDIO, 3), 0x09, 0x07, 0x01);
	at = PUT(at, CTA_HEADER(CTA_SPEAKERS, 3), 0x01, 0, 0);
	at = put_hdmi(at, fastest_khz(modes));
	/* A selectable RGB range, and no overscan in any mode */
	at = PUT(at, CTA_HEADER(CTA_EXTENDED, 2), CTA_EXTENDED_VIDEO_CAPABILITY, 0x4a);
	cta[CTA_TIMINGS_AT] = LOW(at - cta);
}

static uint8_t *put_displayid_axis(uint8_t *at, const struct hdrmeta_axis *axis, bool positive)
{
	at = put_16(at, axis->active - 1U);
	at = put_16(at, axis_blank(axis) - 1);
	at = put_16(at, (axis->front_porch - 1U) | (positive ? 0x8000 : 0));
	return put_16(at, axis->sync - 1U);
}

static uint8_t *put_displayid_timing(uint8_t *at, const struct timing *timing, bool preferred)
{
	/* 8 leaves the picture's shape to its size. */
	at = PUT(put_24(at, clock_10khz(timing) - 1), preferred ? 0x88 : 0x08);
	at = put_displayid_axis(at, &timing->horizontal, timing->positive_hsync);
	return put_displayid_axis(at, &timing->vertical, timing->positive_vsync);
}

/* DisplayID 1.3. The first section names the product, and counts the others. */
static void write_section(uint8_t *block, const struct modes *modes, size_t first)
{
	size_t count = MIN(modes->count - first, TIMINGS_IN_SECTION);
	uint8_t *at = PUT(block, EXTENSION_DISPLAYID, 0x13, 0, 0, 0);

	if (!first) {
		/* 5 is a repeater, which has no panel to describe. */
		PUT(at - 2, 5, LOW((modes->count - 1) / TIMINGS_IN_SECTION));
		at = PUT(at, DISPLAYID_PRODUCT, 0, 12, 'L', 'N', 'X', PRODUCT, 0, 0, 0, 0, 0, 0,
			 YEAR - 2000, 0);
	}
	at = PUT(at, DISPLAYID_TIMINGS, 1, LOW(count * DISPLAYID_TIMING_SIZE));
	for (size_t i = first; i < first + count; i++)
		at = put_displayid_timing(at, modes->timings + i, !i);
	block[DISPLAYID_LENGTH_AT] = LOW(at - (block + DISPLAYID_DATA_AT));
}

/* EDID 1.3 wants a map before several extensions. */
static void write_extensions(struct draft *draft, const struct modes *modes,
			     const struct modes *detailed, bool no_ycbcr)
{
	uint8_t *map = detailed->count ? draft_block(draft, ++draft->extensions) : NULL;

	write_cta(draft_block(draft, ++draft->extensions), modes, no_ycbcr);
	for (size_t first = 0; first < detailed->count; first += TIMINGS_IN_SECTION)
		write_section(draft_block(draft, ++draft->extensions), detailed, first);
	if (map) {
		map[0] = EXTENSION_MAP;
		for (size_t number = 2; number <= draft->extensions; number++)
			map[number - 1] = draft_block(draft, number)[0];
	}
	draft->bytes[EXTENSION_COUNT_AT] = LOW(draft->extensions);
}

void skeleton_write(struct draft *draft, const struct modes *modes, bool no_ycbcr)
{
	const struct timing *timing = modes->timings, *end = timing + modes->count;
	/* DisplayID must have a preferred timing, so the first is there too. */
	struct modes detailed = { { *timing }, 1 };
	struct timing in_base = timing_vga();

	while (timing < end && !fits_base(timing))
		timing++;
	if (timing < end)
		in_base = *timing;
	shorten_front_porch(&in_base.vertical);

	for (const struct timing *other = modes->timings + 1; other < end; other++) {
		if (other != timing && !other->vic)
			detailed.timings[detailed.count++] = *other;
	}
	if (timing == modes->timings) {
		detailed.timings[0] = in_base;
		if (detailed.count == 1)
			detailed.count = 0;
	}
	write_base(draft->bytes, modes, &in_base);
	write_extensions(draft, modes, &detailed, no_ycbcr);
	draft_seal(draft);
}
