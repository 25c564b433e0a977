// SPDX-License-Identifier: MIT
/* Checking a description, and filling it in from numbers of any precision. */
#include <errno.h>
#include <math.h>

#include "code-points.h"
#include "core/check.h"
#include "description.h"
#include "remark.h"

/* Less than this, of a unit, is the error of floating point and not a loss. */
#define NOISE 0.001

int hdrmeta_description_check(const struct hdrmeta_description *description,
			      struct hdrmeta_error *error)
{
	uint32_t needed = (IS_ZERO(description->cicp) ? 0 : HDRMETA_HAS_CICP) |
			  (IS_ZERO(description->mastering) ? 0 : HDRMETA_HAS_MASTERING) |
			  (IS_ZERO(description->light) ? 0 : HDRMETA_HAS_LIGHT);
	struct hdrmeta_fault fault;

	if (description->flags & ~ALL_MEMBERS)
		return hdrmeta_fail(error, EINVAL, "flags has an unknown bit");
	if (needed & ~description->flags)
		return hdrmeta_fail(error, EINVAL, "flags lacks the bit for a given value");
	if (!IS_ZERO(description->reserved))
		return hdrmeta_fail(error, EINVAL, "reserved is not 0");
	if (hdrmeta_check_st2086(&description->mastering, &fault) ||
	    hdrmeta_check_light(&description->light, &fault))
		return hdrmeta_fail_check(error, -ERANGE, &fault);
	if (description->flags & HDRMETA_HAS_CICP)
		return hdrmeta_cicp_check(&description->cicp, error);
	return 0;
}

int hdrmeta_need_gamut(const struct hdrmeta_description *description, struct hdrmeta_error *report)
{
	const struct hdrmeta_primaries *gamut = &description->mastering.primaries;

	if (gamut->red.x_50k && gamut->green.x_50k && gamut->blue.x_50k && gamut->white.x_50k)
		return 0;
	return hdrmeta_fail(report, ENOMSG, "the mastering primaries or white point are unknown");
}

void hdrmeta_mastering_to_coded(const struct hdrmeta_st2086 *volume, uint32_t coded[CODED_COUNT])
{
	const struct hdrmeta_primaries *gamut = &volume->primaries;
	const struct hdrmeta_xy points[] = { gamut->red, gamut->green, gamut->blue, gamut->white };

	for (size_t i = 0; i < ARRAY_SIZE(points); i++) {
		coded[2 * i] = points[i].x_50k;
		coded[2 * i + 1] = points[i].y_50k;
	}
	coded[CODED_MAX] = volume->max_nits * 10000;
	coded[CODED_MIN] = volume->min_nits_10k;
}

void hdrmeta_mastering_scale(double real[CODED_COUNT])
{
	for (int i = 0; i < CODED_COUNT; i++)
		real[i] *= i < CODED_MAX ? 50000 : 10000;
}

/* @scale of a field's units make 1. @min and @max are in those units. */
struct limits {
	const char *field;
	double scale, min, max;
};

static const struct limits mastering_limits[CODED_COUNT] = {
	{ "red x", 50000, HDRMETA_XY_MIN_50K, HDRMETA_X_MAX_50K },
	{ "red y", 50000, HDRMETA_XY_MIN_50K, HDRMETA_Y_MAX_50K },
	{ "green x", 50000, HDRMETA_XY_MIN_50K, HDRMETA_X_MAX_50K },
	{ "green y", 50000, HDRMETA_XY_MIN_50K, HDRMETA_Y_MAX_50K },
	{ "blue x", 50000, HDRMETA_XY_MIN_50K, HDRMETA_X_MAX_50K },
	{ "blue y", 50000, HDRMETA_XY_MIN_50K, HDRMETA_Y_MAX_50K },
	{ "white x", 50000, HDRMETA_XY_MIN_50K, HDRMETA_X_MAX_50K },
	{ "white y", 50000, HDRMETA_XY_MIN_50K, HDRMETA_Y_MAX_50K },
	{ "maximum luminance", 1, HDRMETA_PEAK_MIN_NITS, HDRMETA_PEAK_MAX_NITS },
	{ "minimum luminance", 10000, 1, HDRMETA_BLACK_MAX_NITS_10K },
};

static const struct limits light_limits[] = {
	{ "MaxCLL", 1, 1, HDRMETA_LIGHT_MAX_NITS },
	{ "MaxFALL", 1, 1, HDRMETA_LIGHT_MAX_NITS },
};

/* A value above 0 never becomes 0, which would mean unknown. @lost is the remark that forgives. */
static int take(uint32_t *value, double units, const struct limits *limits, uint32_t lost,
		struct hdrmeta_error *report)
{
	double nearest = units > 0 ? fmax(round(units), 1) : units;
	double scale = limits->scale;

	/* ST 2086 gives the range of a coordinate at four decimals, which is 5 units. */
	if (scale == 50000 && units >= limits->min - 2.5 && units < limits->max + 2.5)
		nearest = fmin(fmax(nearest, limits->min), limits->max);
	if (units != 0 && !(nearest >= limits->min && nearest <= limits->max)) {
		if (!lost)
			return hdrmeta_fail_range(report, limits->field, units / scale,
						  limits->min / scale, limits->max / scale);
		hdrmeta_remark_unknown(report, lost, limits->field, units / scale);
		*value = 0;
		return 0;
	}
	*value = (uint32_t)nearest;
	if (fabs(units - nearest) < NOISE)
		return 0;
	if (scale == 50000)
		hdrmeta_remark(report, HDRMETA_REMARK_ROUNDED,
			       "coordinates are rounded to steps of 0.00002");
	else
		hdrmeta_remark(report, HDRMETA_REMARK_ROUNDED, "%s %s is rounded to %s",
			       limits->field, hdrmeta_decimal(units / scale).text,
			       hdrmeta_decimal(nearest / scale).text);
	return 0;
}

/* Of values that are each in range, forgets those that cannot stand together. */
static void drop_conflicts(uint32_t v[CODED_COUNT], const double coded[CODED_COUNT],
			   struct hdrmeta_error *report)
{
	for (int i = 0; i < CODED_MAX; i++) {
		if (!v[i] || v[i ^ 1])
			continue;
		v[i] = 0;
		if (coded[i ^ 1] == 0)
			hdrmeta_remark(report, HDRMETA_REMARK_MASTERING_LOST,
				       "%s is 0, so the point is taken as unknown",
				       mastering_limits[i ^ 1].field);
	}
	if (v[CODED_MAX] && v[CODED_MIN] >= v[CODED_MAX] * 10000) {
		v[CODED_MIN] = 0;
		hdrmeta_remark(
			report, HDRMETA_REMARK_MASTERING_LOST,
			"minimum luminance is not below the maximum, and is taken as unknown");
	}
}

int hdrmeta_take_mastering(struct hdrmeta_description *description, const double coded[CODED_COUNT],
			   bool forgive, struct hdrmeta_error *report)
{
	struct hdrmeta_st2086 volume;
	struct hdrmeta_fault fault;
	uint32_t v[CODED_COUNT];

	for (int i = 0; i < CODED_COUNT; i++) {
		if (take(&v[i], i == CODED_MAX ? coded[i] / 10000 : coded[i], &mastering_limits[i],
			 forgive ? HDRMETA_REMARK_MASTERING_LOST : 0, report))
			return -ERANGE;
	}
	if (forgive)
		drop_conflicts(v, coded, report);
	volume = (struct hdrmeta_st2086){
		.primaries = { { v[0], v[1] }, { v[2], v[3] }, { v[4], v[5] }, { v[6], v[7] } },
		.max_nits = v[CODED_MAX],
		.min_nits_10k = v[CODED_MIN],
	};
	if (hdrmeta_check_st2086(&volume, &fault))
		return hdrmeta_fail_check(report, -ERANGE, &fault);
	description->flags |= HDRMETA_HAS_MASTERING;
	description->mastering = volume;
	return 0;
}

int hdrmeta_take_light(struct hdrmeta_description *description, const double nits[2], bool forgive,
		       struct hdrmeta_error *report)
{
	uint32_t lost = forgive ? HDRMETA_REMARK_LIGHT_LOST : 0;
	struct hdrmeta_light light = { 0 };

	if (take(&light.max_cll_nits, nits[0], &light_limits[0], lost, report) ||
	    take(&light.max_fall_nits, nits[1], &light_limits[1], lost, report))
		return -ERANGE;
	description->flags |= HDRMETA_HAS_LIGHT;
	description->light = light;
	return 0;
}

static int set_mastering(struct hdrmeta_description *description, const double xy[8],
			 double max_nits, double min_nits, bool forgive,
			 struct hdrmeta_error *error)
{
	double coded[CODED_COUNT] = { [CODED_MAX] = max_nits, [CODED_MIN] = min_nits };
	struct hdrmeta_error report = { 0 };

	for (int i = 0; i < CODED_MAX; i++)
		coded[i] = xy[i];
	hdrmeta_mastering_scale(coded);
	return hdrmeta_conclude(hdrmeta_take_mastering(description, coded, forgive, &report),
				&report, error);
}

static int set_light(struct hdrmeta_description *description, double max_cll_nits,
		     double max_fall_nits, bool forgive, struct hdrmeta_error *error)
{
	const double nits[] = { max_cll_nits, max_fall_nits };
	struct hdrmeta_error report = { 0 };

	return hdrmeta_conclude(hdrmeta_take_light(description, nits, forgive, &report), &report,
				error);
}

int hdrmeta_description_set_mastering(struct hdrmeta_description *description, const double xy[8],
				      double max_nits, double min_nits, struct hdrmeta_error *error)
{
	return set_mastering(description, xy, max_nits, min_nits, false, error);
}

int hdrmeta_description_set_light(struct hdrmeta_description *description, double max_cll_nits,
				  double max_fall_nits, struct hdrmeta_error *error)
{
	return set_light(description, max_cll_nits, max_fall_nits, false, error);
}

int hdrmeta_description_salvage_mastering(struct hdrmeta_description *description,
					  const double xy[8], double max_nits, double min_nits,
					  struct hdrmeta_error *error)
{
	return set_mastering(description, xy, max_nits, min_nits, true, error);
}

int hdrmeta_description_salvage_light(struct hdrmeta_description *description, double max_cll_nits,
				      double max_fall_nits, struct hdrmeta_error *error)
{
	return set_light(description, max_cll_nits, max_fall_nits, true, error);
}
