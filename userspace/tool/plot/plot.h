/* SPDX-License-Identifier: MIT */
/* A picture of displays: a chromaticity diagram, and beside it their luminance. */
#ifndef TOOL_PLOT_PLOT_H
#define TOOL_PLOT_PLOT_H

#include <hdrmeta.h>
#include <stdio.h>

struct plot_entry {
	char *input;
	struct hdrmeta_display display;
};

struct plot {
	struct plot_entry *entries;
	size_t count;
};

/* Prints a whole SVG document. */
void plot_print(FILE *out, const struct plot *plot);

#endif
