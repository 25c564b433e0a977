/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Triangles in the CIE 1931 chromaticity diagram. */
#ifndef HDRMETA_CORE_GAMUT_H
#define HDRMETA_CORE_GAMUT_H

#include "base.h"

/*
 * Inside the core, a coordinate of 1.0 is this: the least common multiple of
 * 4096 and 50000. Every coding is then exact, and is rounded only once.
 */
#define HDRMETA_XY_ONE 12800000U

struct hdrmeta_point {
	u32 x, y;
};

/* Coordinates are at most HDRMETA_XY_ONE. */
struct hdrmeta_gamut {
	struct hdrmeta_point red, green, blue, white;
};

extern const struct hdrmeta_gamut hdrmeta_gamut_bt709;

/* The point (x, y) / scale, for a scale that divides HDRMETA_XY_ONE. */
static inline struct hdrmeta_point hdrmeta_point(u32 x, u32 y, u32 scale)
{
	u32 step = HDRMETA_XY_ONE / scale;

	return (struct hdrmeta_point){ x * step, y * step };
}

/* A coordinate in units of 1/scale, with halves rounded up. */
static inline u32 hdrmeta_coordinate_round(u32 coordinate, u32 scale)
{
	u32 step = HDRMETA_XY_ONE / scale;

	return (coordinate + step / 2) / step;
}

static inline bool hdrmeta_exchange_if(bool wrong, struct hdrmeta_point *a, struct hdrmeta_point *b)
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
static inline bool hdrmeta_gamut_sort(struct hdrmeta_gamut *gamut)
{
	bool moved = hdrmeta_exchange_if(gamut->green.x > gamut->red.x, &gamut->red, &gamut->green);

	moved |= hdrmeta_exchange_if(gamut->blue.x > gamut->red.x, &gamut->red, &gamut->blue);
	moved |= hdrmeta_exchange_if(gamut->blue.y > gamut->green.y, &gamut->green, &gamut->blue);
	return moved;
}

enum hdrmeta_gamut_kind {
	HDRMETA_GAMUT_UNUSABLE, /* outside ST 2086's ranges, or white is not inside it */
	HDRMETA_GAMUT_NARROW,
	HDRMETA_GAMUT_WIDE, /* more than 1.05 times BT.709's area */
};

enum hdrmeta_gamut_kind hdrmeta_gamut_judge(const struct hdrmeta_gamut *gamut);
bool hdrmeta_gamut_looks_stock(const struct hdrmeta_gamut *gamut);
void hdrmeta_gamut_from_primaries(struct hdrmeta_gamut *gamut,
				  const struct hdrmeta_primaries *primaries);

#endif
