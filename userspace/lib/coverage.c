// SPDX-License-Identifier: MIT
/* How much of one gamut another covers: the area of two triangles' intersection. */
#include "gamuts.h"
#include "hdrmeta.h"

/* Each of three cuts at most doubles the corners, however the rounding falls. */
#define MAX_CORNERS 24

const struct hdrmeta_primaries hdrmeta_primaries_bt709 = GAMUT_BT709;
const struct hdrmeta_primaries hdrmeta_primaries_p3 = GAMUT_P3;
const struct hdrmeta_primaries hdrmeta_primaries_bt2020 = GAMUT_BT2020;

struct point {
	double x, y;
};

struct polygon {
	struct point corners[MAX_CORNERS];
	int count;
};

static struct point project(struct hdrmeta_xy xy, enum hdrmeta_diagram diagram)
{
	double x = xy.x_50k / 50000.0, y = xy.y_50k / 50000.0;
	double divisor = 12 * y - 2 * x + 3;

	if (diagram == HDRMETA_DIAGRAM_CIE1976_UV)
		return (struct point){ 4 * x / divisor, 9 * y / divisor };
	return (struct point){ x, y };
}

/* Positive if @c is to the left of the line from @a to @b. */
static double side(struct point a, struct point b, struct point c)
{
	return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* With its corners anticlockwise. */
static struct polygon triangle(const struct hdrmeta_primaries *primaries,
			       enum hdrmeta_diagram diagram)
{
	struct point red = project(primaries->red, diagram);
	struct point green = project(primaries->green, diagram);
	struct point blue = project(primaries->blue, diagram);

	if (side(red, green, blue) < 0)
		return (struct polygon){ { red, blue, green }, 3 };
	return (struct polygon){ { red, green, blue }, 3 };
}

static double area(const struct polygon *polygon)
{
	double sum = 0;

	for (int i = 2; i < polygon->count; i++)
		sum += side(polygon->corners[0], polygon->corners[i - 1], polygon->corners[i]);
	return sum / 2;
}

/* The part of @polygon to the left of the line from @a to @b. */
static struct polygon cut(const struct polygon *polygon, struct point a, struct point b)
{
	struct polygon left = { .count = 0 };

	for (int i = 0; i < polygon->count; i++) {
		struct point from = polygon->corners[i];
		struct point to = polygon->corners[(i + 1) % polygon->count];
		double from_side = side(a, b, from), to_side = side(a, b, to);

		if (from_side >= 0)
			left.corners[left.count++] = from;
		if (from_side * to_side < 0) {
			double t = from_side / (from_side - to_side);

			left.corners[left.count].x = from.x + t * (to.x - from.x);
			left.corners[left.count++].y = from.y + t * (to.y - from.y);
		}
	}
	return left;
}

double hdrmeta_primaries_coverage(const struct hdrmeta_primaries *primaries,
				  const struct hdrmeta_primaries *reference,
				  enum hdrmeta_diagram diagram)
{
	struct polygon own = triangle(primaries, diagram), common = triangle(reference, diagram);
	double whole = area(&common), share;

	if (!(whole > 0 && area(&own) > 0))
		return 0;
	for (int i = 0; i < 3; i++)
		common = cut(&common, own.corners[i], own.corners[(i + 1) % 3]);
	share = area(&common) / whole;
	return share > 1 ? 1 : share > 0 ? share : 0;
}
