// SPDX-License-Identifier: MIT
/* hdrmeta plot: drawing displays' gamuts and luminance ranges. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "plot/plot.h"
#include "util/whole-file.h"

static int collect(const char *input, const struct hdrmeta_display *display,
		   const struct edid_choice *file, void *context, struct hdrmeta_error *error)
{
	struct plot *plot = context;

	(void)file;
	(void)error;
	plot->entries =
		allocated(reallocarray(plot->entries, plot->count + 1, sizeof(*plot->entries)));
	plot->entries[plot->count++] = (struct plot_entry){ allocated(strdup(input)), *display };
	return 0;
}

static void print(FILE *out, const void *plot)
{
	plot_print(out, plot);
}

static int run(const struct options *options)
{
	const char *path = options->output ? options->output : "-";
	struct hdrmeta_error error;
	struct plot plot = { 0 };
	int status = output_check(options);

	if (!status)
		status = visit_displays_or_files(options, collect, &plot);
	if (plot.count && whole_file_print(path, FILE_SVG, print, &plot, &error))
		status = failure("%s", error.message);
	for (size_t i = 0; i < plot.count; i++)
		free(plot.entries[i].input);
	free(plot.entries);
	return status;
}

static const struct option_spec own_options[] = {
	{ "output", "FILE.svg", "write to this file instead of standard output", INTO(output) },
	{ 0 },
};

const struct command command_plot = {
	.name = "plot",
	.usage = "[OPTION...] [CONNECTOR|FILE...]\n       hdrmeta plot [OPTION...] --edid FILE...",
	.summary = "draw displays' gamuts and luminance ranges, as SVG",
	.examples = { "HDMI-A-1 --output gamut.svg" },
	.options = { own_options, edid_options, override_options, config_options },
	.run = run,
};
