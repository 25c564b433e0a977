// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "config/config.h"
#include "display/overrides.h"
#include "plot/plot.h"
#include "util/log.h"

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

static int run(const struct args *args)
{
	const char *path = args_value(args, "output");
	struct plot plot = { 0 };
	int status = visit_displays(args, args_has(args, "edid"), collect, &plot);

	if (plot.count && path && strcmp(path, "-") != 0 && !freopen(path, "we", stdout))
		status = failure("cannot write %s: %s", path, strerror(errno));
	else if (plot.count)
		plot_print(&plot);
	for (size_t i = 0; i < plot.count; i++)
		free(plot.entries[i].input);
	free(plot.entries);
	return status;
}

static const struct option_spec options[] = {
	{ "output", "FILE.svg", "write this file, and not to standard output" },
	{ 0 },
};

const struct command command_plot = {
	.name = "plot",
	.usage = "[OPTION...] [CONNECTOR...]\n       hdrmeta plot [OPTION...] --edid FILE...",
	.summary = "draw displays' gamuts and luminance ranges, as SVG",
	.options = { options, visit_options, override_options, config_options },
	.run = run,
};
