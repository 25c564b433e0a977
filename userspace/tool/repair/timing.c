// SPDX-License-Identifier: MIT
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <xf86drmMode.h>

#include "repair/timing.h"
#include "util/base.h"

#define SIDE_MIN 320
#define SIDE_MAX 16384
#define HZ_MIN 23
#define HZ_MAX 500

/* HDMI's slowest clock; and 48 Gbit/s, in a code of 18 bits for 16, at 24 bits a pixel. */
#define CLOCK_MIN_MHZ 25
#define CLOCK_MAX_MHZ 1777

/* So 23.98 names 23.976. */
#define HZ_TOLERANCE 0.005

/* CVT's reduced blanking, version 2 */
#define CVT_BLANK_US 460
#define CVT_VSYNC 8
#define CVT_BACK_PORCH 6

double timing_hz(const struct timing *timing)
{
	return 1000.0 * timing->khz / axis_total(&timing->horizontal) /
	       axis_total(&timing->vertical);
}

static struct timing timing_of(const struct hdrmeta_cta_format *format)
{
	return (struct timing){
		.horizontal = format->horizontal,
		.vertical = format->vertical,
		.khz = format->khz,
		.vic = format->vic,
		.positive_hsync = format->flags & DRM_MODE_FLAG_PHSYNC,
		.positive_vsync = format->flags & DRM_MODE_FLAG_PVSYNC,
	};
}

struct timing timing_vga(void)
{
	return timing_of(hdrmeta_cta_formats);
}

/* A format of 24, 30 or 60 Hz, or a multiple, has a twin that is slower by 1000/1001. */
static bool takes_rate(struct timing *timing, double hz)
{
	double listed = timing_hz(timing), whole = round(listed);
	double twin = fabs(listed - whole) < HZ_TOLERANCE ? whole / 1.001 : whole;

	if (fabs(hz - listed) < HZ_TOLERANCE)
		return true;
	if (fmod(whole, 6) != 0 || fabs(hz - twin) >= HZ_TOLERANCE)
		return false;
	timing->khz = (uint32_t)lround(timing->khz * twin / listed);
	return true;
}

static bool find_cta(struct timing *timing, uint16_t width, uint16_t height, double hz)
{
	for (const struct hdrmeta_cta_format *format = hdrmeta_cta_formats; format->vic; format++) {
		*timing = timing_of(format);
		if (format->horizontal.active == width && format->vertical.active == height &&
		    !(format->flags & DRM_MODE_FLAG_INTERLACE) && takes_rate(timing, hz))
			return true;
	}
	return false;
}

static struct timing cvt(uint16_t width, uint16_t height, double hz)
{
	double line_us = (1e6 / hz - CVT_BLANK_US) / height;
	int blank = (int)(CVT_BLANK_US / line_us) + 1;
	uint16_t front_porch = (uint16_t)MAX(blank - CVT_VSYNC - CVT_BACK_PORCH, 1);
	struct timing timing = {
		.horizontal = { width, 8, 32, 40 },
		.vertical = { height, front_porch, CVT_VSYNC, CVT_BACK_PORCH },
		.positive_hsync = true,
	};

	timing.khz = (uint32_t)(hz * axis_total(&timing.horizontal) * axis_total(&timing.vertical) /
				1000);
	return timing;
}

/* Reads the number at *@text, which is made of @digits and followed by one of @ends. */
static bool take_number(const char **text, const char *digits, const char *ends, double *number)
{
	size_t length = strspn(*text, digits);
	char *copy = allocated(strndup(*text, length)), *end, next = (*text)[length];
	bool valid;

	*number = strtod(copy, &end);
	valid = length && !*end && (next ? !!strchr(ends, next) : !*ends);
	free(copy);
	*text += length + 1;
	return valid;
}

int timing_parse(struct timing *timing, const char *text, struct hdrmeta_error *error)
{
	const char *rest = text;
	double width, height, hz;

	if (!take_number(&rest, "0123456789", "xX", &width) ||
	    !take_number(&rest, "0123456789", "@", &height) ||
	    !take_number(&rest, "0123456789.", "", &hz))
		return set_error(error, EINVAL,
				 "a mode is WxH@HZ, such as 1920x1080@59.94, not '%s'", text);
	if (MIN(width, height) < SIDE_MIN || MAX(width, height) > SIDE_MAX)
		return set_error(error, ERANGE,
				 "%s: the width and the height must be from %d to %d", text,
				 SIDE_MIN, SIDE_MAX);
	if (hz < HZ_MIN || hz > HZ_MAX)
		return set_error(error, ERANGE, "%s: the rate must be from %d to %d Hz", text,
				 HZ_MIN, HZ_MAX);

	if (!find_cta(timing, (uint16_t)width, (uint16_t)height, hz))
		*timing = cvt((uint16_t)width, (uint16_t)height, hz);
	if (timing->khz < CLOCK_MIN_MHZ * 1000 || timing->khz > CLOCK_MAX_MHZ * 1000)
		return set_error(
			error, ERANGE,
			"%s needs a pixel clock of %.1f MHz, and HDMI carries from %d to %d "
			"without compression",
			text, timing->khz / 1000.0, CLOCK_MIN_MHZ, CLOCK_MAX_MHZ);
	return 0;
}
