// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>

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
	if (args_has(args, "display"))
		return usage_error(args, "--display goes with --edid");
	status = gpus_visit_operands(args, show_connector, &showing);
	if (!status && !showing.shown)
		return failure("no display is connected; 'hdrmeta list' shows the connectors");
	return status;
}

static const struct option_spec options[] = {
	{ "edid", NULL, "the operands are files with an EDID; - is standard input" },
	{ "display", "N", "of several displays in such a file, the Nth" },
	{ 0 },
};

const struct command command_show = {
	.name = "show",
	.usage = "[OPTION...] [CONNECTOR...]\n       hdrmeta show [OPTION...] --edid FILE...",
	.summary = "say what a display can show",
	.options = { options, json_options, override_options },
	.run = run,
};
