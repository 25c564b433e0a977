// SPDX-License-Identifier: MIT
/* The EDID reader, which the module runs on whatever a display sends. */
#include <errno.h>
#include <hdrmeta.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

#define BLOCK 128

/* The limits are ST 2086's, written out so that a slip in the product's would show. */
static void check_xy(struct hdrmeta_xy xy)
{
	assert(xy.x_50k >= 5 && xy.x_50k <= 37000 && xy.x_50k % 5 == 0);
	assert(xy.y_50k >= 5 && xy.y_50k <= 42000 && xy.y_50k % 5 == 0);
}

/* The record's coordinate number @i is @value_50k, to within half a step of each. */
static void check_code(const uint8_t *record, int i, uint32_t value_50k)
{
	long code = record[2 + i] << 2 | (record[i / 4] >> (6 - 2 * (i % 4)) & 3);

	assert(labs(code * 50000 - value_50k * 1024L) <= 50000 / 2 + 5 * 1024);
}

static void check_gamut(const struct hdrmeta_display *display)
{
	static const struct hdrmeta_display unknown;
	const struct hdrmeta_primaries *p = &display->st2086.primaries;
	const struct hdrmeta_xy points[] = { p->red, p->green, p->blue, p->white };
	double coverage;

	if (display->sources.primaries == HDRMETA_SOURCE_UNKNOWN) {
		assert(!memcmp(p, &unknown.st2086.primaries, sizeof(*p)));
		assert(!memcmp(display->iec_record, unknown.iec_record, HDRMETA_IEC_RECORD_SIZE));
		return;
	}
	for (int i = 0; i < 4; i++) {
		check_xy(points[i]);
		check_code(display->iec_record, 2 * i, points[i].x_50k);
		check_code(display->iec_record, 2 * i + 1, points[i].y_50k);
	}
	assert(p->red.x_50k >= p->green.x_50k && p->red.x_50k >= p->blue.x_50k);
	assert(p->green.y_50k >= p->blue.y_50k);
	assert((display->iec_record[10] << 8 | display->iec_record[11]) ==
	       display->st2086.max_nits);

	coverage = hdrmeta_primaries_coverage(p, &hdrmeta_primaries_p3, HDRMETA_DIAGRAM_CIE1976_UV);
	assert(coverage >= 0 && coverage <= 1);
}

static void check_luminance(const struct hdrmeta_display *display)
{
	uint32_t max = display->st2086.max_nits, min = display->st2086.min_nits_10k;

	assert(!max == (display->sources.max == HDRMETA_SOURCE_UNKNOWN));
	assert(!min == (display->sources.min == HDRMETA_SOURCE_UNKNOWN));
	assert(!display->frame_average_nits ==
	       (display->sources.frame_average == HDRMETA_SOURCE_UNKNOWN));
	assert(!max || (max >= 5 && max <= 10000));
	assert(!min || (min <= 50000 && min < max * 10000));
	assert(!min || !display->sources.zero_min);
	assert(display->frame_average_nits <= max);
}

static void check_input(const struct hdrmeta_display *display)
{
	const struct hdrmeta_input *input = &display->input;

	assert(input->pixels & 1U << HDRMETA_PIXELS_RGB);
	assert(!input->gamma_100 || (input->gamma_100 >= 100 && input->gamma_100 <= 354));
	assert(input->panel_bpc <= 16 && input->max_frl_gbps <= 48);
	assert(input->flags & HDRMETA_INPUT_HDMI || !(input->max_tmds_mhz | input->max_frl_gbps |
						      input->rgb_depths | input->ycbcr420_depths));
	assert(!(input->hdr_formats & HDRMETA_HDR_FORMAT_HDR10) ==
	       !(display->eotfs & 1U << HDRMETA_EOTF_PQ));
}

static void check_display(const struct hdrmeta_display *display)
{
	struct hdrmeta_request request = {
		.eotf = HDRMETA_EOTF_PQ,
		.mastering_origin = HDRMETA_ORIGIN_GIVEN,
		.mastering = display->st2086,
	};

	check_gamut(display);
	check_luminance(display);
	check_input(display);
	assert(display->eotfs & 1U << HDRMETA_EOTF_SDR && display->eotfs < 16);
	assert(memchr(display->name, 0, sizeof(display->name)) && !display->vendor[3]);
	for (uint32_t bit = 0; bit < 64; bit++)
		assert(!(display->warnings >> bit & 1) || hdrmeta_warning_name(bit));
	assert(!hdrmeta_request_check(&request, NULL));
}

static bool is_vendors(uint8_t source)
{
	return source == HDRMETA_SOURCE_AMD || source == HDRMETA_SOURCE_DOLBY ||
	       source == HDRMETA_SOURCE_HDR10PLUS;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct hdrmeta_overrides plain = { HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS };
	struct hdrmeta_display display, other;
	struct hdrmeta_error error;
	int ret = hdrmeta_edid_describe(NULL, data, size, NULL, &display, &error);

	if (ret) {
		assert((ret == -EBADMSG || ret == -E2BIG) && error.message[0]);
		return 0;
	}
	check_display(&display);

	/* A part of a block counts for nothing. */
	memset(&other, 0xa5, sizeof(other));
	assert(!hdrmeta_edid_describe(NULL, data, size - size % BLOCK, NULL, &other, NULL));
	assert(!memcmp(&display, &other, sizeof(other)));

	assert(!hdrmeta_edid_describe(NULL, data, size, &plain, &other, NULL));
	check_display(&other);
	assert(!is_vendors(other.sources.primaries) && !is_vendors(other.sources.max));
	return 0;
}
