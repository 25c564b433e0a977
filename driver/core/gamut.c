// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "gamut.h"

#define PER_10K (HDRMETA_XY_ONE / 10000)
#define PER_50K (HDRMETA_XY_ONE / 50000)

const struct hdrmeta_gamut hdrmeta_gamut_bt709 = {
	.red = { 6400 * PER_10K, 3300 * PER_10K },
	.green = { 3000 * PER_10K, 6000 * PER_10K },
	.blue = { 1500 * PER_10K, 600 * PER_10K },
	.white = { 3127 * PER_10K, 3290 * PER_10K },
};

/* Twice the area of the triangle abc; negative if it runs clockwise. */
static s64 turn(struct hdrmeta_point a, struct hdrmeta_point b, struct hdrmeta_point c)
{
	return ((s64)b.x - a.x) * ((s64)c.y - a.y) - ((s64)b.y - a.y) * ((s64)c.x - a.x);
}

static bool is_colour(struct hdrmeta_point point)
{
	return point.x && point.x <= HDRMETA_X_MAX_50K * PER_50K && point.y &&
	       point.y <= HDRMETA_Y_MAX_50K * PER_50K;
}

static s64 magnitude(s64 value)
{
	return value < 0 ? -value : value;
}

enum hdrmeta_gamut_kind hdrmeta_gamut_judge(const struct hdrmeta_gamut *gamut)
{
	const struct hdrmeta_gamut *bt709 = &hdrmeta_gamut_bt709;
	s64 a = turn(gamut->red, gamut->green, gamut->white);
	s64 b = turn(gamut->green, gamut->blue, gamut->white);
	s64 c = turn(gamut->blue, gamut->red, gamut->white);

	if (!is_colour(gamut->red) || !is_colour(gamut->green) || !is_colour(gamut->blue) ||
	    !((a > 0 && b > 0 && c > 0) || (a < 0 && b < 0 && c < 0)))
		return HDRMETA_GAMUT_UNUSABLE;

	/* White cuts the triangle into those three. */
	if (magnitude(a + b + c) * 100 > turn(bt709->red, bt709->green, bt709->blue) * 105)
		return HDRMETA_GAMUT_WIDE;
	return HDRMETA_GAMUT_NARROW;
}

/* Whether it is BT.709 or less, to within an EDID's rounding, or has a TV's white of 9300 K. */
bool hdrmeta_gamut_looks_stock(const struct hdrmeta_gamut *gamut)
{
	const struct hdrmeta_gamut *bt709 = &hdrmeta_gamut_bt709;

	return gamut->white.x < 2950 * PER_10K ||
	       magnitude(turn(gamut->red, gamut->green, gamut->blue)) * 100 <=
		       turn(bt709->red, bt709->green, bt709->blue) * 101;
}

/* The primaries must be within ST 2086's ranges. */
void hdrmeta_gamut_from_primaries(struct hdrmeta_gamut *gamut,
				  const struct hdrmeta_primaries *primaries)
{
	gamut->red = hdrmeta_point(primaries->red.x_50k, primaries->red.y_50k, 50000);
	gamut->green = hdrmeta_point(primaries->green.x_50k, primaries->green.y_50k, 50000);
	gamut->blue = hdrmeta_point(primaries->blue.x_50k, primaries->blue.y_50k, 50000);
	gamut->white = hdrmeta_point(primaries->white.x_50k, primaries->white.y_50k, 50000);
}
