// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <stdio.h>

#include "output/rows.h"

void print_row(const char *label, const char *format, ...)
{
	va_list arguments;

	printf("  %-16s ", label);
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	putchar('\n');
}

struct text print_luminance(uint32_t value, uint32_t scale)
{
	struct text text = { "unknown" };

	if (value)
		snprintf(text.s, sizeof(text.s), "%.16s cd/m²", text_decimal(value, scale).s);
	return text;
}

static void print_xy(const char *label, struct hdrmeta_xy xy)
{
	int decimals = xy.x_50k % 5 || xy.y_50k % 5 ? 5 : 4;

	if (xy.x_50k || xy.y_50k)
		print_row(label, "x %.*f  y %.*f", decimals, xy.x_50k / 50000.0, decimals,
			  xy.y_50k / 50000.0);
	else
		print_row(label, "unknown");
}

void print_primaries(const struct hdrmeta_primaries *primaries)
{
	print_xy("  Red", primaries->red);
	print_xy("  Green", primaries->green);
	print_xy("  Blue", primaries->blue);
	print_xy("  White", primaries->white);
}

void print_signal(const struct hdrmeta_signal *signal)
{
	const char *colorspace = hdrmeta_colorspace_name(signal->colorspace);

	print_row("EOTF", "%s%s", text_eotf(signal->eotf), signal->flags ? "" : " (no infoframe)");
	print_row("Colorspace", "%s", colorspace ? colorspace : "one that hdrmeta does not know");
	if (signal->max_bpc)
		print_row("max bpc", "%u", signal->max_bpc);
	if (signal->flags & HDRMETA_SIGNAL_BAD_TYPE)
		print_row("Warning", "the metadata has a wrong type, so the display may ignore it");
	if (signal->eotf == HDRMETA_EOTF_SDR)
		return;
	print_row("Mastering", "peak %s, black %s",
		  print_luminance(signal->mastering.max_nits, 1).s,
		  print_luminance(signal->mastering.min_nits_10k, 10000).s);
	if (signal->mastering.primaries.red.x_50k || signal->mastering.primaries.white.x_50k)
		print_primaries(&signal->mastering.primaries);
	print_row("Light levels", "MaxCLL %s, MaxFALL %s",
		  print_luminance(signal->light.max_cll_nits, 1).s,
		  print_luminance(signal->light.max_fall_nits, 1).s);
}
