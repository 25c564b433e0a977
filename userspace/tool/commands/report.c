// SPDX-License-Identifier: MIT
/* hdrmeta report: trying HDR on a display with a person watching, and writing down the result. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/operands.h"
#include "cli/target.h"
#include "commands/commands.h"
#include "live/sysfs.h"
#include "output/failure.h"
#include "report/destination.h"
#include "report/facts.h"
#include "report/kernel-log.h"
#include "report/snapshot.h"
#include "report/steps.h"
#include "util/termination.h"

static int report_file(const char *input, const struct hdrmeta_display *display,
		       const struct edid_choice *file, void *transcript,
		       struct hdrmeta_error *error)
{
	(void)input;
	(void)display;
	(void)error;
	facts_write_title(transcript);
	facts_write_edid(transcript, &file->edid);
	return 0;
}

static int examine(struct transcript *transcript, const struct options *options,
		   struct hdrmeta *handle, const struct hdrmeta_connector_info *info)
{
	const char *name = options->connector;
	int log = kernel_log_open();
	FILE *out = transcript->out;
	struct input edid = { 0 };
	bool went_well;

	facts_write_title(transcript);
	facts_write_machine(transcript, handle, info);
	sysfs_read(info->full_name, "edid", &edid);
	fputs("\n## Before the steps\n\n", out);
	transcript_look(transcript, "status_before", (const char *[]){ "status", name, NULL });

	went_well = steps_run(transcript, handle, name,
			      options->for_ms ? options->for_ms : STEPS_DEFAULT_MS);
	if (hdrmeta_get_backend(handle) == HDRMETA_BACKEND_MODULE) {
		fputs("\n## After the steps\n\n", out);
		transcript_look(transcript, "status_after",
				(const char *[]){ "status", name, "--history", NULL });
	}
	kernel_log_write(transcript, log, info->card.driver);
	facts_write_edid(transcript, &edid);
	free(edid.bytes);
	return went_well && !transcript->person.interrupted ? 0 : EXIT_FAILURE;
}

/* The signals stay blocked, so that a second Ctrl-C does not cost the report. */
static int report_connector(struct options *options, struct transcript *transcript)
{
	int status = target_complete(options);
	struct hdrmeta_error error;
	struct snapshot snapshot;
	struct hdrmeta *handle;

	if (status)
		return status;
	handle = backend_open(options);
	if (!handle)
		return EXIT_FAILURE;
	if (snapshot_take(&snapshot, handle, options->connector, &error)) {
		status = operand_failure(options->json, options->connector, &error);
	} else {
		transcript->backend = options->backend;
		transcript->person.signals = termination_catch(NULL, NULL);
		status = transcript->person.signals < 0 ?
				 EXIT_FAILURE :
				 examine(transcript, options, handle, &snapshot.info);
	}
	hdrmeta_close(handle);
	return status;
}

static int check_usage(struct options *options)
{
	if (options->output && !options->output[0])
		return usage_error(options, "--output must name the file to write");
	if (options->edid_files && options->for_ms)
		return usage_error(options, "--for goes with a connector");
	if (options->edid_files)
		return options->count == 1 ? 0 : usage_error(options, "--edid takes one file");
	if (options->display_number)
		return usage_error(options, "--display goes with --edid");
	target_take(options);
	if (options->count)
		return usage_error(options,
				   "give one connector or none, not '%s'; --output names the "
				   "report, and --edid reads a saved EDID",
				   options->operands[0]);
	return 0;
}

/* Else the next file to be opened would be read for answers, or be sent the prompts. */
static void fill_closed_streams(void)
{
	int fd;

	do
		fd = open("/dev/null", O_RDONLY);
	while (fd >= 0 && fd <= STDERR_FILENO);
	close(fd);
}

/* The caller frees *@report, which is empty if nothing could be collected. */
static int collect(struct options *options, char **report, size_t *size)
{
	struct transcript transcript = { .out = allocated(open_memstream(report, size)),
					 .json = allocated(json_object_new_object()),
					 .as_json = options->json,
					 .person.signals = -1 };
	int status = options->edid_files ? visit_displays(options, report_file, &transcript) :
					   report_connector(options, &transcript);

	fclose(transcript.out);
	if (options->json && *size) {
		free(*report);
		if (asprintf(report, "%s\n",
			     json_object_to_json_string_ext(transcript.json,
							    JSON_C_TO_STRING_PLAIN)) < 0)
			allocated(NULL);
		*size = strlen(*report);
	}
	json_object_put(transcript.json);
	return status;
}

static int run(const struct options *given)
{
	struct options options = *given;
	int status = check_usage(&options);
	char *report = NULL;
	size_t size = 0;

	if (options.json && !options.output)
		options.output = "-";
	if (!status)
		status = destination_check(options.output);
	if (status)
		return status;
	fill_closed_streams();
	status = collect(&options, &report, &size);
	if (size && destination_write(options.output, report, size, options.json))
		status = EXIT_FAILURE;
	free(report);
	return status;
}

static const struct option_spec own_options[] = {
	{ "output", "FILE", "a new file, in place of " DESTINATION_STEM ".md; - is standard output",
	  INTO(output) },
	{ "for", "SECONDS", "how long each step lasts; by default 15",
	  .read = option_read_duration },
	{ 0 },
};

const struct command command_report = {
	.name = "report",
	.usage = "[CONNECTOR] [OPTION...]\n       hdrmeta report --edid FILE [OPTION...]",
	.summary = "try HDR step by step, ask what the display did, and write a report",
	.examples = { "HDMI-A-1", "--edid tv.bin" },
	.options = { own_options, edid_options, json_options },
	.run = run,
};
