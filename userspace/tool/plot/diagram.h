/* SPDX-License-Identifier: MIT */
/* The CIE 1931 chromaticity diagram, at the left of a plot. */
#ifndef TOOL_PLOT_DIAGRAM_H
#define TOOL_PLOT_DIAGRAM_H

#include <hdrmeta.h>
#include <stdio.h>

#define DIAGRAM_WIDTH 560
#define DIAGRAM_HEIGHT 610

/* The axes, and the spectral locus with its colours. */
void diagram_print_ground(FILE *out);

/* A triangle, and with @white a ring at its white point. @style is SVG's attributes. */
void diagram_print_gamut(FILE *out, const struct hdrmeta_primaries *primaries, bool white,
			 const char *style);

#endif
