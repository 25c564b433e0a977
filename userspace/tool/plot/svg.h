/* SPDX-License-Identifier: MIT */
/* The few SVG elements that a plot is made of. */
#ifndef TOOL_PLOT_SVG_H
#define TOOL_PLOT_SVG_H

#include <stdio.h>

#include "util/base.h"

#define SVG_GRID "stroke=\"#ddd\""
#define SVG_SMALL "font-size=\"12\" fill=\"#555\""
#define SVG_SMALL_CENTRED SVG_SMALL " text-anchor=\"middle\""

/* In pixels, from the top left. */
struct point {
	double x, y;
};

/* @style is attributes, as they are to be written. */
void svg_line(FILE *out, struct point from, struct point to, const char *style);

/* The text must have no control characters; markup in it is escaped. */
PRINTF_LIKE(4, 5)
void svg_text(FILE *out, struct point at, const char *style, const char *format, ...);

#endif
