// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "check.h"
#include "gamut.h"

#define ALL_EOTFS (2 * BIT(HDRMETA_EOTF_HLG) - 1)
#define MIN_BPC 6
#define MAX_BPC 16

static int refuse(struct hdrmeta_fault *fault, int error, const char *field, const char *rule)
{
	*fault = (struct hdrmeta_fault){ .field = field, .rule = rule };
	return error;
}

static bool outside(struct hdrmeta_fault *fault, const char *field, u32 value, u32 min, u32 max,
		    u32 scale)
{
	if (!value || (value >= min && value <= max))
		return false;
	*fault = (struct hdrmeta_fault){ field, NULL, value, min, max, scale };
	return true;
}

static bool xy_outside(struct hdrmeta_fault *fault, const char *x, const char *y,
		       struct hdrmeta_xy xy)
{
	if (!xy.x_50k != !xy.y_50k)
		return refuse(fault, -ERANGE, xy.x_50k ? y : x,
			      "is 0 (unknown), but the other coordinate is not");
	return outside(fault, x, xy.x_50k, HDRMETA_XY_MIN_50K, HDRMETA_X_MAX_50K, 50000) ||
	       outside(fault, y, xy.y_50k, HDRMETA_XY_MIN_50K, HDRMETA_Y_MAX_50K, 50000);
}

int hdrmeta_check_st2086(const struct hdrmeta_st2086 *st2086, struct hdrmeta_fault *fault)
{
	if (xy_outside(fault, "red x", "red y", st2086->primaries.red) ||
	    xy_outside(fault, "green x", "green y", st2086->primaries.green) ||
	    xy_outside(fault, "blue x", "blue y", st2086->primaries.blue) ||
	    xy_outside(fault, "white x", "white y", st2086->primaries.white) ||
	    outside(fault, "maximum luminance", st2086->max_nits, HDRMETA_PEAK_MIN_NITS,
		    HDRMETA_PEAK_MAX_NITS, 1) ||
	    outside(fault, "minimum luminance", st2086->min_nits_10k, 1, HDRMETA_BLACK_MAX_NITS_10K,
		    10000))
		return -ERANGE;
	if (st2086->max_nits && st2086->min_nits_10k >= st2086->max_nits * 10000)
		return refuse(fault, -ERANGE, "minimum luminance", "is not below the maximum");
	return 0;
}

int hdrmeta_check_light(const struct hdrmeta_light *light, struct hdrmeta_fault *fault)
{
	if (outside(fault, "MaxCLL", light->max_cll_nits, 1, HDRMETA_LIGHT_MAX_NITS, 1) ||
	    outside(fault, "MaxFALL", light->max_fall_nits, 1, HDRMETA_LIGHT_MAX_NITS, 1))
		return -ERANGE;
	return 0;
}

/* The flags that the non-zero members of @overrides need. */
static u32 flags_needed(const struct hdrmeta_overrides *overrides)
{
	const struct hdrmeta_st2086 *st2086 = &overrides->st2086;
	bool primaries = !hdrmeta_is_zero(&st2086->primaries, sizeof(st2086->primaries));

	return (overrides->eotfs ? HDRMETA_OVERRIDE_EOTFS : 0) |
	       (primaries ? HDRMETA_OVERRIDE_PRIMARIES : 0) |
	       (st2086->max_nits ? HDRMETA_OVERRIDE_MAX : 0) |
	       (st2086->min_nits_10k ? HDRMETA_OVERRIDE_MIN : 0) |
	       (overrides->frame_average_nits ? HDRMETA_OVERRIDE_FRAME_AVERAGE : 0);
}

int hdrmeta_check_some_overrides(const struct hdrmeta_overrides *overrides,
				 struct hdrmeta_fault *fault)
{
	struct hdrmeta_gamut gamut;
	u32 needed = flags_needed(overrides);

	if (overrides->flags & ~HDRMETA_OVERRIDE_FLAGS)
		return refuse(fault, -EINVAL, "overrides.flags", "has an unknown bit");
	if (needed & ~overrides->flags)
		return refuse(fault, -EINVAL, "overrides.flags", "lacks the bit for a given value");
	if (!hdrmeta_is_zero(overrides->reserved, sizeof(overrides->reserved)))
		return refuse(fault, -EINVAL, "overrides.reserved", "is not 0");
	if (overrides->eotfs & ~ALL_EOTFS)
		return refuse(fault, -EINVAL, "overrides.eotfs", "has an unknown bit");
	if (hdrmeta_check_st2086(&overrides->st2086, fault) ||
	    outside(fault, "frame-average luminance", overrides->frame_average_nits, 1,
		    HDRMETA_PEAK_MAX_NITS, 1))
		return -ERANGE;

	hdrmeta_gamut_from_primaries(&gamut, &overrides->st2086.primaries);
	if (needed & HDRMETA_OVERRIDE_PRIMARIES &&
	    hdrmeta_gamut_judge(&gamut) == HDRMETA_GAMUT_UNUSABLE)
		return refuse(fault, -ERANGE, "white", "is not inside the three primaries");
	return 0;
}

static int check_origin(struct hdrmeta_fault *fault, const char *field, u32 origin,
			const void *values, size_t size)
{
	if (origin > HDRMETA_ORIGIN_DISPLAY)
		return refuse(fault, -EINVAL, field, "is unknown");
	if (origin != HDRMETA_ORIGIN_GIVEN && !hdrmeta_is_zero(values, size))
		return refuse(fault, -EINVAL, field, "is not GIVEN, but values are");
	return 0;
}

int hdrmeta_check_link(u32 max_bpc, struct hdrmeta_encoding encoding, struct hdrmeta_fault *fault)
{
	if (encoding.range > HDRMETA_RGB_RANGE_LIMITED)
		return refuse(fault, -EINVAL, "encoding.range", "is unknown");
	if (encoding.pixels > HDRMETA_PIXELS_YCBCR420)
		return refuse(fault, -EINVAL, "encoding.pixels", "is unknown");
	return outside(fault, "max bpc", max_bpc, MIN_BPC, MAX_BPC, 1) ? -ERANGE : 0;
}

int hdrmeta_check_request(const struct hdrmeta_request *request, struct hdrmeta_fault *fault)
{
	size_t used = request->flags & HDRMETA_SET_ENCODING ? sizeof(request->encoding) : 0;
	int ret;

	if (request->flags & ~HDRMETA_REQUEST_FLAGS)
		return refuse(fault, -EINVAL, "flags", "has an unknown bit");
	if (!hdrmeta_is_zero((const u8 *)request->reserved + used,
			     sizeof(request->reserved) - used))
		return refuse(fault, -EINVAL, "reserved", "is not 0");
	if (request->eotf > HDRMETA_EOTF_HLG)
		return refuse(fault, -EINVAL, "eotf", "is unknown");
	if (request->colorspace > HDRMETA_COLORSPACE_BT601_YCC)
		return refuse(fault, -EINVAL, "colorspace", "is unknown");
	if (check_origin(fault, "mastering_origin", request->mastering_origin, &request->mastering,
			 sizeof(request->mastering)) ||
	    check_origin(fault, "light_origin", request->light_origin, &request->light,
			 sizeof(request->light)))
		return -EINVAL;
	ret = hdrmeta_check_link(request->max_bpc, request->encoding, fault);
	if (ret)
		return ret;
	if (hdrmeta_check_st2086(&request->mastering, fault) ||
	    hdrmeta_check_light(&request->light, fault))
		return -ERANGE;
	return hdrmeta_check_overrides(&request->overrides, fault);
}
