// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "output/display.h"
#include "output/rows.h"
#include "plot/diagram.h"
#include "plot/plot.h"
#include "plot/svg.h"

/* The panel at the right: the references, then a row for each display, then the scale. */
#define PANEL_LEFT (DIAGRAM_WIDTH + 20)
#define PANEL_WIDTH 400
#define FIRST_ROW 72
#define ROW_HEIGHT 112
#define BAR_IN_ROW 68

/* The scale of luminance, in powers of ten: ST 2086's range. */
#define DARKEST (-4)
#define BRIGHTEST 4

#define INPUT_SHOWN 40

static const char *const reference_styles[DISPLAY_REFERENCES] = {
	"stroke=\"#444\" stroke-dasharray=\"1.5 3\"",
	"stroke=\"#444\" stroke-dasharray=\"6 4\"",
	"stroke=\"#444\" stroke-dasharray=\"14 4 2 4\"",
};

/* Okabe and Ito's colours, which people with colour blindness can tell apart. */
static struct text style_of(size_t index, double width)
{
	static const char *const colours[] = { "#0072b2", "#d55e00", "#009e73",
					       "#cc79a7", "#e69f00", "#56b4e9" };
	struct text style;

	snprintf(style.s, sizeof(style.s), "stroke=\"%s\" stroke-width=\"%g\"",
		 colours[index % ARRAY_SIZE(colours)], width);
	return style;
}

static void print_references(FILE *out)
{
	for (int i = 0; i < DISPLAY_REFERENCES; i++) {
		double x = PANEL_LEFT + i * 135.0;

		diagram_print_gamut(out, display_references[i].primaries, false,
				    reference_styles[i]);
		svg_line(out, (struct point){ x, 28 }, (struct point){ x + 38, 28 },
			 reference_styles[i]);
		svg_text(out, (struct point){ x + 46, 33 }, "", "%s", display_references[i].name);
	}
}

static double scale_x(double power)
{
	return PANEL_LEFT + PANEL_WIDTH * (power - DARKEST) / (BRIGHTEST - DARKEST);
}

/* An unknown black level leaves only a mark at the peak. */
static void print_bar(FILE *out, const struct hdrmeta_st2086 *volume, size_t index, double y)
{
	double peak;

	svg_line(out, (struct point){ scale_x(DARKEST), y },
		 (struct point){ scale_x(BRIGHTEST), y }, SVG_GRID);
	for (int power = DARKEST; power <= BRIGHTEST; power++)
		svg_line(out, (struct point){ scale_x(power), y - 7 },
			 (struct point){ scale_x(power), y + 7 }, SVG_GRID);
	if (!volume->max_nits)
		return;
	peak = scale_x(log10(volume->max_nits));
	svg_line(out,
		 (struct point){ volume->min_nits_10k ? scale_x(log10(volume->min_nits_10k / 1e4)) :
							peak - 3,
				 y },
		 (struct point){ peak, y }, style_of(index, 10).s);
}

static void print_coverage(FILE *out, const struct hdrmeta_primaries *primaries, struct point at)
{
	if (primaries->white.x_50k)
		svg_text(out, at, SVG_SMALL, "Covers %s",
			 display_coverage(primaries, HDRMETA_DIAGRAM_CIE1931_XY).s);
	else
		svg_text(out, at, SVG_SMALL, "Primaries unknown");
}

static void print_entry(FILE *out, const struct plot_entry *entry, size_t index)
{
	const struct hdrmeta_st2086 *volume = &entry->display.st2086;
	double y = FIRST_ROW + ROW_HEIGHT * (double)index;
	size_t length = strlen(entry->input);
	bool is_long = length > INPUT_SHOWN;
	char *input = text_escape(entry->input + (is_long ? length - INPUT_SHOWN : 0), TEXT_UTF8);

	if (volume->primaries.white.x_50k)
		diagram_print_gamut(out, &volume->primaries, true, style_of(index, 2).s);
	svg_line(out, (struct point){ PANEL_LEFT, y - 5 }, (struct point){ PANEL_LEFT + 24, y - 5 },
		 style_of(index, 3).s);
	svg_text(out, (struct point){ PANEL_LEFT + 32, y }, "font-weight=\"bold\"", "%s",
		 text_display_name(&entry->display).s);
	svg_text(out, (struct point){ PANEL_LEFT, y + 18 }, SVG_SMALL, "%s%s: %s",
		 is_long ? "…" : "", input, text_bits(entry->display.eotfs, text_eotf).s);
	print_coverage(out, &volume->primaries, (struct point){ PANEL_LEFT, y + 35 });
	svg_text(out, (struct point){ PANEL_LEFT, y + 52 }, SVG_SMALL, "Black %s, peak %s",
		 print_luminance(volume->min_nits_10k, 10000).s,
		 print_luminance(volume->max_nits, 1).s);
	print_bar(out, volume, index, y + BAR_IN_ROW);
	free(input);
}

void plot_print(FILE *out, const struct plot *plot)
{
	double scale_y = FIRST_ROW + ROW_HEIGHT * (double)(plot->count - 1) + BAR_IN_ROW + 24;
	double height = fmax(DIAGRAM_HEIGHT, scale_y + 36);
	int width = PANEL_LEFT + PANEL_WIDTH + 40;

	fprintf(out,
		"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
		"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" "
		"viewBox=\"0 0 %d %.0f\" font-family=\"sans-serif\" font-size=\"14\" fill=\"#111\">\n"
		"<title>Gamut and luminance of displays</title>\n"
		"<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
		width, height, width, height);
	diagram_print_ground(out);
	for (size_t i = 0; i < plot->count; i++)
		print_entry(out, &plot->entries[i], i);
	print_references(out);
	for (int power = DARKEST; power <= BRIGHTEST; power += 2)
		svg_text(out, (struct point){ scale_x(power), scale_y }, SVG_SMALL_CENTRED, "%g",
			 pow(10, power));
	svg_text(out, (struct point){ scale_x(0), scale_y + 21 }, "text-anchor=\"middle\"",
		 "Luminance in cd/m²");
	fputs("</svg>\n", out);
}
