// SPDX-License-Identifier: MIT
#include <math.h>

#include "core/gamut.h"
#include "formats/xyz.h"

enum {
	RED,
	GREEN,
	BLUE,
	WHITE,
	BLACK,
	VERTICES
};

#define FIXED_ONE 65536
#define FIXED_LIMIT 32767

static double area(struct hdrmeta_xy a, struct hdrmeta_xy b, struct hdrmeta_xy c)
{
	return ((double)b.x_50k - a.x_50k) * ((double)c.y_50k - a.y_50k) -
	       ((double)b.y_50k - a.y_50k) * ((double)c.x_50k - a.x_50k);
}

/* Adds the light of chromaticity @xy whose X + Y + Z is @sum. */
static void add_light(double xyz[3], struct hdrmeta_xy xy, double sum)
{
	xyz[0] += sum * xy.x_50k / 50000;
	xyz[1] += sum * xy.y_50k / 50000;
	xyz[2] += sum * (50000.0 - xy.x_50k - xy.y_50k) / 50000;
}

/* Each primary's share of white's X + Y + Z is white's barycentric coordinate. */
static void find_vertices(double xyz[VERTICES][3], const struct hdrmeta_primaries *p, double peak,
			  double black)
{
	double per_nit = 50000.0 / p->white.y_50k, span = (peak - black) * per_nit;
	double whole = area(p->red, p->green, p->blue);

	for (int i = 0; i < VERTICES; i++)
		add_light(xyz[i], p->white, black * per_nit);
	add_light(xyz[RED], p->red, span * area(p->white, p->green, p->blue) / whole);
	add_light(xyz[GREEN], p->green, span * area(p->red, p->white, p->blue) / whole);
	add_light(xyz[BLUE], p->blue, span * area(p->red, p->green, p->white) / whole);
	add_light(xyz[WHITE], p->white, span);
}

static int need_triangle(const struct hdrmeta_description *description,
			 struct hdrmeta_error *report)
{
	int ret = hdrmeta_need_gamut(description, report);
	struct hdrmeta_gamut gamut;

	if (ret)
		return ret;
	hdrmeta_gamut_from_primaries(&gamut, &description->mastering.primaries);
	if (hdrmeta_gamut_judge(&gamut) == HDRMETA_GAMUT_UNUSABLE)
		return hdrmeta_fail(report, EDOM, "white is not inside the three primaries");
	return 0;
}

int hdrmeta_primaries_to_xyz(const struct hdrmeta_primaries *primaries, double matrix[3][3],
			     struct hdrmeta_error *error)
{
	struct hdrmeta_description description = { .flags = HDRMETA_HAS_MASTERING };
	double xyz[VERTICES][3] = { 0 };
	int ret;

	if (!primaries || !matrix)
		return hdrmeta_fail(error, EINVAL, "%s is NULL", matrix ? "primaries" : "matrix");
	description.mastering.primaries = *primaries;
	ret = hdrmeta_description_check(&description, error);
	if (!ret)
		ret = need_triangle(&description, error);
	if (ret)
		return ret;

	find_vertices(xyz, primaries, 1, 0);
	for (int row = 0; row < 3; row++) {
		for (int primary = RED; primary <= BLUE; primary++)
			matrix[row][primary] = xyz[primary][row];
	}
	return 0;
}

static int put_vertex(struct hdrmeta_writing *out, const char *name, const double xyz[3])
{
	hdrmeta_put_text(out, "\n", "%-5s", name);
	for (int i = 0; i < 3; i++) {
		if (fabs(xyz[i]) > FIXED_LIMIT)
			return hdrmeta_fail(out->report, ERANGE,
					    "%s %c %s is out of range: s15Fixed16 ends at 32767",
					    name, "XYZ"[i], hdrmeta_decimal(xyz[i]).text);
		hdrmeta_put_text(out, " ", "%12s", hdrmeta_decimal(xyz[i]).text);
	}
	for (int i = 0; i < 3; i++)
		hdrmeta_put_text(out, i ? " " : "  ", "%08x", (uint32_t)lround(xyz[i] * FIXED_ONE));
	return 0;
}

int hdrmeta_write_xyz(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	static const char *const names[VERTICES] = { "red", "green", "blue", "white", "black" };
	struct hdrmeta_st2086 *volume = &out->kept.mastering;
	double xyz[VERTICES][3] = { 0 };
	int ret = need_triangle(description, out->report);

	if (ret)
		return ret;
	if (!volume->max_nits) {
		hdrmeta_remark(out->report, HDRMETA_REMARK_ASSUMED,
			       "the peak is unknown, so white's Y is 1 and not in cd/m²");
		volume->min_nits_10k = 0;
	}
	if (!volume->min_nits_10k && volume->max_nits)
		hdrmeta_remark(out->report, HDRMETA_REMARK_ASSUMED,
			       "the black level is unknown, so black is 0");
	out->kept.flags = HDRMETA_HAS_MASTERING;
	out->kept.light = (struct hdrmeta_light){ 0 };

	find_vertices(xyz, &volume->primaries, volume->max_nits ? volume->max_nits : 1,
		      volume->min_nits_10k / 10000.0);
	for (int i = 0; i < VERTICES && !ret; i++)
		ret = put_vertex(out, names[i], xyz[i]);
	return ret;
}
