// SPDX-License-Identifier: MIT
/* hdrmeta show: describing displays. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "output/display.h"

struct showing {
	const char *save_as;
	bool json, corrected;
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

/* That is how a correction from hdrmeta.conf shows. */
static bool differs_from_edid(const struct hdrmeta_display *display, const struct input *edid)
{
	struct hdrmeta_display plain;

	return !hdrmeta_edid_describe(NULL, edid->bytes, edid->size, NULL, &plain, NULL) &&
	       memcmp(&plain.sources, &display->sources, sizeof(plain.sources)) != 0;
}

static int show(const char *input, const struct hdrmeta_display *display,
		const struct edid_choice *file, void *context, struct hdrmeta_error *error)
{
	struct showing *showing = context;

	if (file && showing->save_as) {
		if (save(showing->save_as, &file->edid, error))
			return -error->code;
		if (showing->corrected || differs_from_edid(display, &file->edid))
			note("saved the EDID as it is, with none of the corrections; "
			     "'hdrmeta repair' writes them into it");
	}
	if (showing->json)
		display_print_json(input, display, file ? file->remark : "",
				   file ? file->hidden : "");
	else
		display_print_text(input, display, showing->shown);
	showing->shown++;
	return 0;
}

static int run(const struct options *options)
{
	struct showing showing = { .save_as = options->save,
				   .json = options->json,
				   .corrected = options->overrides.flags };

	if (showing.save_as && !operand_is_edid_file(options, 0))
		return usage_error(options, "--save needs a file to read; a connector's EDID is in "
					    "/sys/class/drm/cardN-NAME/edid");
	if (showing.save_as && options->count > 1)
		return usage_error(options, "--save takes the EDID of one file, not of several");
	return visit_displays_or_files(options, show, &showing);
}

static const struct option_spec own_options[] = {
	{ "save", "FILE", "also write the input file's EDID to FILE, in binary", INTO(save) },
	{ 0 },
};

const struct command command_show = {
	.name = "show",
	.usage = "[OPTION...] [CONNECTOR|FILE...]\n       hdrmeta show [OPTION...] --edid FILE...",
	.summary = "say what a display can show",
	.options = { edid_options, own_options, json_options, override_options, config_options },
	.run = run,
};
