// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdio.h>

#include "plot/diagram.h"
#include "plot/svg.h"

/* The place of x = y = 0, and the pixels from there to 1. */
#define LEFT 60
#define BOTTOM 560
#define SCALE 600
#define X_TENTHS 8
#define Y_TENTHS 9

#define FIRST_NM 380
#define STEP_NM 5
#define PURPLE_STEPS 24

struct xy {
	double x, y;
};

/* The spectral locus of the CIE 1931 2° standard observer, from its colour-matching functions. */
static const struct xy locus[] = {
	{ 0.1741, 0.0050 }, { 0.1740, 0.0050 }, { 0.1738, 0.0049 }, { 0.1736, 0.0049 },
	{ 0.1733, 0.0048 }, { 0.1730, 0.0048 }, { 0.1726, 0.0048 }, { 0.1721, 0.0048 },
	{ 0.1714, 0.0051 }, { 0.1703, 0.0058 }, { 0.1689, 0.0069 }, { 0.1669, 0.0086 },
	{ 0.1644, 0.0109 }, { 0.1611, 0.0138 }, { 0.1566, 0.0177 }, { 0.1510, 0.0227 },
	{ 0.1440, 0.0297 }, { 0.1355, 0.0399 }, { 0.1241, 0.0578 }, { 0.1096, 0.0868 },
	{ 0.0913, 0.1327 }, { 0.0687, 0.2007 }, { 0.0454, 0.2950 }, { 0.0235, 0.4127 },
	{ 0.0082, 0.5384 }, { 0.0039, 0.6548 }, { 0.0139, 0.7502 }, { 0.0389, 0.8120 },
	{ 0.0743, 0.8338 }, { 0.1142, 0.8262 }, { 0.1547, 0.8059 }, { 0.1929, 0.7816 },
	{ 0.2296, 0.7543 }, { 0.2658, 0.7243 }, { 0.3016, 0.6923 }, { 0.3374, 0.6588 },
	{ 0.3731, 0.6245 }, { 0.4087, 0.5896 }, { 0.4441, 0.5547 }, { 0.4788, 0.5202 },
	{ 0.5125, 0.4866 }, { 0.5448, 0.4544 }, { 0.5752, 0.4242 }, { 0.6029, 0.3965 },
	{ 0.6270, 0.3725 }, { 0.6482, 0.3514 }, { 0.6658, 0.3340 }, { 0.6801, 0.3197 },
	{ 0.6915, 0.3083 }, { 0.7006, 0.2993 }, { 0.7079, 0.2920 }, { 0.7140, 0.2859 },
	{ 0.7190, 0.2809 }, { 0.7230, 0.2769 }, { 0.7260, 0.2740 }, { 0.7283, 0.2717 },
	{ 0.7300, 0.2700 }, { 0.7311, 0.2689 }, { 0.7320, 0.2680 }, { 0.7327, 0.2673 },
	{ 0.7334, 0.2666 }, { 0.7340, 0.2660 }, { 0.7344, 0.2656 }, { 0.7346, 0.2654 },
	{ 0.7347, 0.2653 },
};

static const struct xy d65 = { 0.3127, 0.3290 };

static struct point place(struct xy xy)
{
	return (struct point){ LEFT + SCALE * xy.x, BOTTOM - SCALE * xy.y };
}

static void print_point(FILE *out, struct point point)
{
	fprintf(out, "%.1f,%.1f ", point.x, point.y);
}

static void print_axes(FILE *out)
{
	for (int i = 0; i <= X_TENTHS; i++) {
		struct point foot = place((struct xy){ i / 10.0, 0 });

		svg_line(out, foot, place((struct xy){ i / 10.0, Y_TENTHS / 10.0 }), SVG_GRID);
		svg_text(out, (struct point){ foot.x, foot.y + 18 }, SVG_SMALL_CENTRED, "0.%d", i);
	}
	for (int i = 0; i <= Y_TENTHS; i++) {
		struct point foot = place((struct xy){ 0, i / 10.0 });

		svg_line(out, foot, place((struct xy){ X_TENTHS / 10.0, i / 10.0 }), SVG_GRID);
		svg_text(out, (struct point){ foot.x - 18, foot.y + 4 }, SVG_SMALL_CENTRED, "0.%d",
			 i);
	}
	svg_text(out, place((struct xy){ 0.4, -0.065 }), "text-anchor=\"middle\"", "CIE 1931 x");
	svg_text(out, place((struct xy){ -0.075, 0.445 }), "text-anchor=\"middle\"", "y");
}

/* The brightest sRGB colour of about that hue: a guide for the eye, and no more. */
static unsigned int hue_of(struct xy xy)
{
	static const double to_srgb[3][3] = { { 3.2406, -1.5372, -0.4986 },
					      { -0.9689, 1.8758, 0.0415 },
					      { 0.0557, -0.2040, 1.0570 } };
	double rgb[3], most = 0;
	unsigned int colour = 0;

	for (int i = 0; i < 3; i++) {
		rgb[i] = fmax(0, to_srgb[i][0] * xy.x + to_srgb[i][1] * xy.y +
					 to_srgb[i][2] * (1 - xy.x - xy.y));
		most = fmax(most, rgb[i]);
	}
	for (int i = 0; i < 3; i++)
		colour = colour << 8 | (unsigned int)lround(255 * pow(rgb[i] / most, 1 / 2.2));
	return colour;
}

static struct xy between(struct xy from, struct xy to, double share)
{
	return (struct xy){ from.x + share * (to.x - from.x), from.y + share * (to.y - from.y) };
}

/* Wedges from white to an edge. Each is outlined in its own colour, or seams would show. */
static void print_wedges(FILE *out, struct xy from, struct xy to, int count)
{
	for (int i = 0; i < count; i++) {
		struct xy middle = between(from, to, (i + 0.5) / count);

		fprintf(out,
			"<polygon color=\"#%06x\" fill=\"currentColor\" stroke=\"currentColor\" "
			"points=\"",
			hue_of(between(d65, middle, 0.6)));
		print_point(out, place(d65));
		print_point(out, place(between(from, to, (double)i / count)));
		print_point(out, place(between(from, to, (i + 1.0) / count)));
		fputs("\"/>\n", out);
	}
}

static void print_locus(FILE *out)
{
	const size_t last = ARRAY_SIZE(locus) - 1;

	fprintf(out,
		"<radialGradient id=\"pale\" gradientUnits=\"userSpaceOnUse\" cx=\"%.1f\" "
		"cy=\"%.1f\" r=\"%d\"><stop stop-color=\"#fff\"/>"
		"<stop offset=\"1\" stop-color=\"#fff\" stop-opacity=\"0\"/></radialGradient>\n",
		place(d65).x, place(d65).y, SCALE / 3);
	fputs("<g opacity=\"0.3\" stroke-linejoin=\"round\">\n", out);
	for (size_t i = 0; i < last; i++)
		print_wedges(out, locus[i], locus[i + 1], 1);
	print_wedges(out, locus[last], locus[0], PURPLE_STEPS);
	fputs("</g>\n", out);

	fprintf(out, "<polygon id=\"locus\" fill=\"url(#pale)\" stroke=\"#333\" points=\"");
	for (size_t i = 0; i <= last; i++)
		print_point(out, place(locus[i]));
	fputs("\"/>\n", out);
}

/* Each label stands off the locus at a right angle. */
static void print_wavelengths(FILE *out)
{
	static const int labelled[] = { 460, 480, 520, 540, 560, 580, 600, 620 };

	for (size_t i = 0; i < ARRAY_SIZE(labelled); i++) {
		const struct xy *xy = &locus[(labelled[i] - FIRST_NM) / STEP_NM];
		struct point at = place(*xy), before = place(xy[-1]), after = place(xy[1]);
		double length = hypot(after.x - before.x, after.y - before.y);
		double out_x = (after.y - before.y) / length, out_y = (before.x - after.x) / length;

		svg_line(out, at, (struct point){ at.x + 5 * out_x, at.y + 5 * out_y },
			 "stroke=\"#333\"");
		svg_text(out, (struct point){ at.x + 22 * out_x, at.y + 14 * out_y + 4 },
			 SVG_SMALL_CENTRED, "%d%s", labelled[i], labelled[i] == 520 ? " nm" : "");
	}
}

void diagram_print_ground(FILE *out)
{
	print_axes(out);
	print_locus(out);
	print_wavelengths(out);
}

static struct point place_50k(struct hdrmeta_xy xy)
{
	return place((struct xy){ xy.x_50k / 50000.0, xy.y_50k / 50000.0 });
}

void diagram_print_gamut(FILE *out, const struct hdrmeta_primaries *primaries, bool white,
			 const char *style)
{
	fprintf(out, "<g fill=\"none\" stroke-linejoin=\"round\" %s>\n<polygon points=\"", style);
	print_point(out, place_50k(primaries->red));
	print_point(out, place_50k(primaries->green));
	print_point(out, place_50k(primaries->blue));
	fputs("\"/>\n", out);
	if (white)
		fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\"/>\n",
			place_50k(primaries->white).x, place_50k(primaries->white).y);
	fputs("</g>\n", out);
}
