// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "display.h"
#include "edid-file.h"
#include "gpus.h"
#include "json.h"
#include "overrides.h"
#include "report.h"
#include "text.h"

struct showing {
	struct hdrmeta_overrides overrides;
	uint32_t number; /* of --display, or 0 */
	const char *save_as;
	bool json;
	int shown;
};

static void show(struct showing *showing, const char *input, const struct hdrmeta_display *display,
		 const char *others)
{
	if (showing->json)
		display_print_json(input, display, others);
	else
		display_print_text(input, display, showing->shown);
	showing->shown++;
}

static int show_connector(const struct gpus *gpus, const struct connector *connector,
			  const char *input, void *context, struct hdrmeta_error *error)
{
	struct showing *showing = context;
	struct hdrmeta_display display;
	int ret;

	ret = hdrmeta_connector_describe(gpus->handle, connector->gpu.fd, connector->id,
					 gpus_probe_flag(gpus, &connector->gpu),
					 &showing->overrides, &display, error);
	if (!ret)
		show(showing, input ? input : connector->name, &display, "");
	return ret == -ENOTCONN && !input ? 0 : ret;
}

static int save(const char *path, const struct input *edid, struct hdrmeta_error *error)
{
	FILE *file = fopen(path, "we");
	bool written = file && fwrite(edid->bytes, edid->size, 1, file) == 1;

	if (!file || fclose(file) || !written)
		return set_error(error, EIO, "cannot write %s: %s", path, strerror(errno));
	return 0;
}

static int show_file(const struct hdrmeta *handle, const char *path, struct showing *showing,
		     struct hdrmeta_error *error)
{
	struct hdrmeta_display display;
	struct edid_choice choice;
	int ret = edid_file_read(path, showing->number, &choice, error);

	if (ret)
		return ret;
	ret = hdrmeta_edid_describe(handle, choice.edid.bytes, choice.edid.size,
				    &showing->overrides, &display, error);
	if (!ret && showing->save_as)
		ret = save(showing->save_as, &choice.edid, error);
	if (!ret)
		show(showing, path, &display, choice.remark);
	free(choice.edid.bytes);
	return ret;
}

static int show_files(const struct args *args, struct showing *showing)
{
	const char *number = args_value(args, "display");
	struct hdrmeta *handle = NULL;
	struct hdrmeta_error error;
	int status = 0;

	if (!args->count)
		return usage_error(args, "--edid needs a file, or - for standard input");
	showing->save_as = args_value(args, "save");
	if (showing->save_as && args->count > 1)
		return usage_error(args, "--save takes the EDID of one file, not of several");
	if (number &&
	    (text_to_number(number, 1, "--display", &showing->number, &error) || !showing->number))
		return usage_error(args, "--display takes a number from 1 up, not '%s'", number);
	/* Both back ends give the same for a file, so the kernel is asked only on request. */
	if (args_has(args, "backend")) {
		handle = backend_open(args);
		if (!handle)
			return EXIT_FAILURE;
	}
	for (int i = 0; i < args->count; i++) {
		if (show_file(handle, args->operands[i], showing, &error))
			status = operand_failure(args, args->operands[i], &error);
	}
	hdrmeta_close(handle);
	return status;
}

static int run(const struct args *args)
{
	struct showing showing = { .json = args_has(args, "json") };
	int status = overrides_from_args(args, &showing.overrides);

	if (status)
		return status;
	if (args_has(args, "edid"))
		return show_files(args, &showing);
	if (args_has(args, "display") || args_has(args, "save"))
		return usage_error(args, "each of --display and --save goes with --edid");
	status = gpus_visit_operands(args, show_connector, &showing);
	if (!status && !showing.shown)
		return failure("no display is connected; 'hdrmeta list' shows the connectors");
	return status;
}

static const struct option_spec options[] = {
	{ "edid", NULL, "the operands are files with an EDID; - is standard input" },
	{ "display", "N", "of several displays in such a file, the Nth" },
	{ "save", "FILE", "also write that file's EDID here, in binary" },
	{ 0 },
};

const struct command command_show = {
	.name = "show",
	.usage = "[OPTION...] [CONNECTOR...]\n       hdrmeta show [OPTION...] --edid FILE...",
	.summary = "say what a display can show",
	.options = { options, json_options, override_options },
	.run = run,
};
