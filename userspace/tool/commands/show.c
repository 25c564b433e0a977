// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "config/config.h"
#include "display/overrides.h"
#include "output/display.h"
#include "output/json.h"
#include "util/log.h"

struct showing {
	const char *save_as;
	bool json;
	int shown;
};

static int save(const char *path, const struct input *edid, struct hdrmeta_error *error)
{
	FILE *file = fopen(path, "we");
	bool written = file && fwrite(edid->bytes, edid->size, 1, file) == 1;

	if (!file || fclose(file) || !written)
		return set_error(error, EIO, "cannot write %s: %s", path, strerror(errno));
	return 0;
}

static int show(const char *input, const struct hdrmeta_display *display,
		const struct edid_choice *file, void *context, struct hdrmeta_error *error)
{
	struct showing *showing = context;

	if (file && showing->save_as && save(showing->save_as, &file->edid, error))
		return -error->code;
	if (showing->json)
		display_print_json(input, display, file ? file->remark : "");
	else
		display_print_text(input, display, showing->shown);
	showing->shown++;
	return 0;
}

static int run(const struct args *args)
{
	struct showing showing = { .save_as = args_value(args, "save"),
				   .json = args_has(args, "json") };

	if (showing.save_as && !args_has(args, "edid"))
		return usage_error(args, "--save goes with --edid");
	if (showing.save_as && args->count > 1)
		return usage_error(args, "--save takes the EDID of one file, not of several");
	return visit_displays(args, args_has(args, "edid"), show, &showing);
}

static const struct option_spec options[] = {
	{ "save", "FILE", "also write that file's EDID here, in binary" },
	{ 0 },
};

const struct command command_show = {
	.name = "show",
	.usage = "[OPTION...] [CONNECTOR...]\n       hdrmeta show [OPTION...] --edid FILE...",
	.summary = "say what a display can show",
	.options = { visit_options, options, json_options, override_options, config_options },
	.run = run,
};
