// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "st2086.h"

static struct hdrmeta_xy round_point(struct hdrmeta_point point)
{
	return (struct hdrmeta_xy){
		.x_50k = 5 * hdrmeta_coordinate_round(point.x, 10000),
		.y_50k = 5 * hdrmeta_coordinate_round(point.y, 10000),
	};
}

void hdrmeta_volume_to_st2086(const struct hdrmeta_volume *volume, struct hdrmeta_st2086 *st2086)
{
	st2086->primaries.red = round_point(volume->gamut.red);
	st2086->primaries.green = round_point(volume->gamut.green);
	st2086->primaries.blue = round_point(volume->gamut.blue);
	st2086->primaries.white = round_point(volume->gamut.white);
	st2086->max_nits = hdrmeta_luminance_round(volume->luminance.max);
	st2086->min_nits_10k = hdrmeta_luminance_round(volume->luminance.min * 10000);

	/* 0 would turn a very good black into an unknown one. */
	if (volume->luminance.min && !st2086->min_nits_10k)
		st2086->min_nits_10k = 1;
}

/* The values must be within the standard's ranges. */
void hdrmeta_volume_from_st2086(struct hdrmeta_volume *volume, const struct hdrmeta_st2086 *st2086)
{
	hdrmeta_gamut_from_primaries(&volume->gamut, &st2086->primaries);
	volume->luminance = (struct hdrmeta_luminance){
		.max = HDRMETA_NITS(st2086->max_nits),
		.min = div_u64(HDRMETA_NITS(st2086->min_nits_10k) + 9999, 10000),
	};
}
