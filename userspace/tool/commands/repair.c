// SPDX-License-Identifier: MIT
/* hdrmeta repair: writing an EDID that tells other programs what hdrmeta concluded. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "output/failure.h"
#include "output/repaired.h"
#include "repair/backlight.h"
#include "repair/create.h"
#include "repair/repair.h"
#include "util/whole-file.h"

/* The file is written afterwards, when the card is closed. */
struct job {
	const struct options *options;
	struct hdrmeta_connector_info connector;
	struct draft *draft;
};

static int repair(struct job *job, const struct input *edid, const struct hdrmeta_display *display,
		  struct hdrmeta_error *error)
{
	job->draft = repair_edid(edid->bytes, edid->size, display, job->options->no_ycbcr, error);
	if (!job->draft)
		return -error->code;
	backlight_warn(job->draft, edid->bytes, edid->size,
		       job->options->edid_files ? NULL : &job->connector);
	return 0;
}

static int repair_file(const char *input, const struct hdrmeta_display *display,
		       const struct edid_choice *file, void *context, struct hdrmeta_error *error)
{
	(void)input;
	return repair(context, &file->edid, display, error);
}

static int repair_connector(struct connector *connector, const char *input, void *context,
			    struct hdrmeta_error *error)
{
	struct job *job = context;
	const struct config *config = options_config(job->options);
	struct hdrmeta_overrides overrides = job->options->overrides;
	struct rule rule = connector_rule(connector, config);
	struct hdrmeta_display display;
	struct hdrmeta_error cause;
	struct input edid;
	char path[128];
	int ret;

	(void)input;
	job->connector = connector->info;
	if (hdrmeta_config_correct(config, &rule, &overrides, error) ||
	    connector_describe(connector, &overrides, &display, error))
		return -error->code;

	snprintf(path, sizeof(path), "/sys/class/drm/%s/edid", connector->info.full_name);
	if (hdrmeta_input_read(path, &edid, &cause))
		return set_error(error, cause.code, "%s: %s", path, cause.message);
	/* Again, since the display may have changed meanwhile. */
	ret = hdrmeta_edid_describe(NULL, edid.bytes, edid.size, &overrides, &display, error);
	if (!ret)
		ret = repair(job, &edid, &display, error);
	free(edid.bytes);
	return ret;
}

static int create(struct job *job)
{
	const struct options *options = job->options;
	struct hdrmeta_error error;

	job->draft = create_edid(options->modes, &options->overrides, options->no_ycbcr, &error);
	if (job->draft)
		return 0;
	return error.code == EINVAL ? value_error(options, &error) :
				      operand_failure(options->json, NULL, &error);
}

static int check_create(const struct options *options)
{
	if (options->count || options->edid_files || options->display_number)
		return usage_error(options,
				   "--create reads no EDID, so give no connector and no file");
	if (options->config_path)
		return usage_error(
			options,
			"--create reads no configuration: give the corrections as options");
	if (!options->modes[0])
		return usage_error(options, "--create needs a mode, such as --mode 1920x1080@60");
	return 0;
}

static int check_input(const struct options *options)
{
	if (options->modes[0])
		return usage_error(options, "--mode needs --create");
	if (options->count != 1)
		return usage_error(options,
				   "give one connector, or --edid and one file, or --create");
	if (options->display_number && !options->edid_files)
		return usage_error(options, "--display needs --edid");
	return 0;
}

static int check_usage(const struct options *options)
{
	int status = options->create ? check_create(options) : check_input(options);

	if (status)
		return status;
	if (!options->output || !options->output[0])
		return usage_error(options, "--output must name the file to write");
	if (!strcmp(options->output, "-") && (options->json || isatty(STDOUT_FILENO)))
		return usage_error(options,
				   "the EDID is binary, so --output - cannot write to a terminal "
				   "or be used with --json; name a file");
	return output_check(options);
}

static int deliver(const struct job *job)
{
	const struct options *options = job->options;
	struct repaired repaired = { options->create ? NULL : options->operands[0], options->output,
				     job->connector.name, job->draft };
	struct hdrmeta_error error;

	if (whole_file_write(options->output, FILE_EDID, job->draft->bytes, draft_size(job->draft),
			     &error))
		return operand_failure(options->json, repaired.input, &error);
	if (options->json)
		repaired_print_json(&repaired);
	else
		repaired_print_text(&repaired);
	return 0;
}

static int run(const struct options *given)
{
	struct options copy = *given, *options = &copy;
	struct job job = { .options = options };
	int status;

	options->edid_files = operand_is_edid_file(given, 0);
	status = check_usage(options);
	if (status)
		return status;
	if (options->create) {
		status = create(&job);
	} else if (options->edid_files) {
		status = visit_displays(options, repair_file, &job);
	} else {
		options_config(options);
		status = visit_connectors(options, repair_connector, &job);
	}
	if (!status)
		status = deliver(&job);
	repair_free(job.draft);
	return status;
}

/* Options are read in the help's order, so this comes after --eotfs. */
static int read_no_hdr(struct options *options, const char *text)
{
	(void)text;
	if (options->overrides.flags & HDRMETA_OVERRIDE_EOTFS)
		return usage_error(options, "give --no-hdr or --eotfs, not both");
	options->overrides.flags |= HDRMETA_OVERRIDE_EOTFS;
	options->overrides.eotfs = 1U << HDRMETA_EOTF_SDR;
	return 0;
}

static const struct option_spec own_options[] = {
	{ "create", NULL, "make an HDR EDID from nothing, with the modes of --mode", INTO(create) },
	{ "mode", "WxH@HZ...", "its video modes, such as 1920x1080@60; the first is preferred",
	  INTO(modes) },
	{ "no-hdr", NULL, "take HDR out; the same as --eotfs sdr", .read = read_no_hdr },
	{ "no-ycbcr", NULL, "take YCbCr out, so that the driver sends RGB", INTO(no_ycbcr) },
	{ "output", "FILE", "write the EDID here, in binary; - is standard output", INTO(output) },
	{ 0 },
};

const struct command command_repair = {
	.name = "repair",
	.usage = "[OPTION...] CONNECTOR|FILE --output FILE\n"
		 "       hdrmeta repair [OPTION...] --edid FILE --output FILE\n"
		 "       hdrmeta repair [OPTION...] --create --mode WxH@HZ... --output FILE",
	.summary = "write a corrected EDID, for the kernel and every other program",
	.examples = { "HDMI-A-1 --max-luminance 600 --output repaired.bin",
		      "--create --mode 3840x2160@60 --output new.bin" },
	/* --no-hdr must be read after --eotfs. */
	.options = { override_options, own_options, edid_options, json_options, config_options },
	.run = run,
};
