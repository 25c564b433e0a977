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

static bool exchange_if(bool wrong, struct hdrmeta_point *a, struct hdrmeta_point *b)
{
	if (wrong) {
		struct hdrmeta_point was_a = *a;

		*a = *b;
		*b = was_a;
	}
	return wrong;
}

/*
 * Red is the primary with the largest x, and green the higher of the other two.
 * Returns whether any had to move.
 */
bool hdrmeta_gamut_sort(struct hdrmeta_gamut *gamut)
{
	bool moved = exchange_if(gamut->green.x > gamut->red.x, &gamut->red, &gamut->green);

	moved |= exchange_if(gamut->blue.x > gamut->red.x, &gamut->red, &gamut->blue);
	moved |= exchange_if(gamut->blue.y > gamut->green.y, &gamut->green, &gamut->blue);
	return moved;
}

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

/* Whether a display could have it: within ST 2086's ranges, and white inside. */
bool hdrmeta_gamut_usable(const struct hdrmeta_gamut *gamut)
{
	s64 a = turn(gamut->red, gamut->green, gamut->white);
	s64 b = turn(gamut->green, gamut->blue, gamut->white);
	s64 c = turn(gamut->blue, gamut->red, gamut->white);

	return is_colour(gamut->red) && is_colour(gamut->green) && is_colour(gamut->blue) &&
	       ((a > 0 && b > 0 && c > 0) || (a < 0 && b < 0 && c < 0));
}

static s64 area(const struct hdrmeta_gamut *gamut)
{
	s64 doubled = turn(gamut->red, gamut->green, gamut->blue);

	return doubled < 0 ? -doubled : doubled;
}

/* Whether its area is more than 1.05 times BT.709's. */
bool hdrmeta_gamut_wide(const struct hdrmeta_gamut *gamut)
{
	return area(gamut) * 100 > area(&hdrmeta_gamut_bt709) * 105;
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
