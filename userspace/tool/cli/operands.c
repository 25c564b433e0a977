// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>

#include "cli/operands.h"
#include "config/config.h"
#include "display/overrides.h"
#include "util/log.h"
#include "util/text.h"

const struct option_spec visit_options[] = {
	{ "edid", NULL, "the operands are files with an EDID; - is standard input" },
	{ "display", "N", "of several displays in such a file, the Nth" },
	{ 0 },
};

struct visit {
	const struct args *args;
	struct hdrmeta_overrides overrides;
	uint32_t number; /* of --display, or 0 */
	display_fn *each;
	void *context;
	bool any;
};

static int visit_connector(const struct gpus *gpus, const struct connector *connector,
			   const char *input, void *context, struct hdrmeta_error *error)
{
	struct visit *visit = context;
	struct hdrmeta_overrides overrides = visit->overrides;
	struct hdrmeta_display display;
	int ret = config_correct(visit->args, gpus, connector, &overrides, error);

	if (!ret)
		ret = hdrmeta_connector_describe(gpus->handle, connector->gpu.fd, connector->id,
						 gpus_probe_flag(gpus, &connector->gpu), &overrides,
						 &display, error);
	if (ret)
		return ret == -ENOTCONN && !input ? 0 : ret;
	visit->any = true;
	return visit->each(input ? input : connector->name, &display, NULL, visit->context, error);
}

static int visit_file(const struct visit *visit, const struct hdrmeta *handle, const char *path,
		      struct hdrmeta_error *error)
{
	struct hdrmeta_overrides overrides = visit->overrides;
	struct hdrmeta_display display;
	struct edid_choice choice;
	int ret = edid_file_read(path, visit->number, &choice, error);

	if (ret)
		return ret;
	/* A file need not be of this machine's displays, so only a named file corrects it. */
	if (args_has(visit->args, "config"))
		ret = config_correct_edid(visit->args, &choice.edid, &overrides, error);
	if (!ret)
		ret = hdrmeta_edid_describe(handle, choice.edid.bytes, choice.edid.size, &overrides,
					    &display, error);
	if (!ret)
		ret = visit->each(path, &display, &choice, visit->context, error);
	free(choice.edid.bytes);
	return ret;
}

static int visit_files(struct visit *visit)
{
	const struct args *args = visit->args;
	const char *number = args_value(args, "display");
	struct hdrmeta *handle = NULL;
	struct hdrmeta_error error;
	int status = 0;

	if (!args->count)
		return usage_error(args, "--edid needs a file, or - for standard input");
	if (number &&
	    (text_to_number(number, 1, "--display", &visit->number, &error) || !visit->number))
		return usage_error(args, "--display takes a number from 1 up, not '%s'", number);
	/* Both back ends give the same for a file, so the kernel is asked only on request. */
	if (args_has(args, "backend")) {
		handle = backend_open(args);
		if (!handle)
			return EXIT_FAILURE;
	}
	for (int i = 0; i < args->count; i++) {
		if (visit_file(visit, handle, args->operands[i], &error))
			status = operand_failure(args, args->operands[i], &error);
	}
	hdrmeta_close(handle);
	return status;
}

int visit_displays(const struct args *args, bool files, display_fn *each, void *context)
{
	struct visit visit = { .args = args, .each = each, .context = context };
	int status = overrides_from_args(args, &visit.overrides);

	if (status)
		return status;
	if (files)
		return visit_files(&visit);
	if (args_has(args, "display"))
		return usage_error(args, "--display goes with --edid");
	status = gpus_visit_operands(args, visit_connector, &visit);
	if (!status && !visit.any)
		return failure("no display is connected; 'hdrmeta list' shows the connectors");
	return status;
}
