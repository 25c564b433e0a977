// SPDX-License-Identifier: MIT
/* hdrmeta show: describing displays. */
#include <string.h>
#include <unistd.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "output/display.h"
#include "util/whole-file.h"

struct showing {
	const char *save_as;
	bool json, corrected;
	int shown;
};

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
	char id[HDRMETA_ID_SIZE];

	if (hdrmeta_edid_identify(file->edid.bytes, file->edid.size, id, error))
		return -error->code;
	if (showing->save_as) {
		if (whole_file_write(showing->save_as, FILE_EDID, file->edid.bytes, file->edid.size,
				     error))
			return -error->code;
		if (showing->corrected || differs_from_edid(display, &file->edid))
			note("saved the EDID as it is, with none of the corrections; "
			     "'hdrmeta repair' writes them into it");
		if (!strcmp(showing->save_as, "-"))
			return 0;
	}
	if (showing->json)
		display_print_json(input, display, id, file->remark, file->hidden);
	else
		display_print_text(input, display, id, showing->shown);
	showing->shown++;
	return 0;
}

static int run(const struct options *options)
{
	struct showing showing = { .save_as = options->save,
				   .json = options->json,
				   .corrected = options->overrides.flags };

	if (showing.save_as && options->count != 1)
		return usage_error(options, "--save takes the EDID of one connector or one file");
	if (showing.save_as && !strcmp(showing.save_as, "-") &&
	    (options->json || isatty(STDOUT_FILENO)))
		return usage_error(options,
				   "the EDID is binary, so --save - cannot write to a terminal "
				   "or be used with --json; name a file");
	return visit_displays_or_files(options, show, &showing);
}

static const struct option_spec own_options[] = {
	{ "save", "FILE", "write the EDID to FILE, in binary; - is standard output", INTO(save) },
	{ 0 },
};

const struct command command_show = {
	.name = "show",
	.usage = "[OPTION...] [CONNECTOR|FILE...]\n       hdrmeta show [OPTION...] --edid FILE...",
	.summary = "say what a display can show",
	.examples = { "HDMI-A-1 --save tv.bin", "--edid tv.bin" },
	.options = { edid_options, own_options, json_options, override_options, config_options },
	.run = run,
};
