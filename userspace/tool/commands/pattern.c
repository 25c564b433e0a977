// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

#include "cli/request.h"
#include "commands/commands.h"
#include "config/config.h"
#include "display/overrides.h"
#include "live/hold.h"
#include "live/master.h"
#include "output/result.h"
#include "pattern/screen.h"
#include "pattern/y4m.h"
#include "util/log.h"
#include "util/termination.h"

static const struct option_spec file_options[] = {
	{ "output", "FILE.y4m", "write the pattern as Y'CbCr; - is standard output" },
	{ "depth", "10|12", "the file's bits a sample; by default 10" },
	{ "size", "WIDTHxHEIGHT", "the file's size; by default 1920x1080" },
	{ 0 },
};

static const struct option_spec screen_options[] = {
	{ "for", "SECONDS", "show it for this time, and not until Ctrl-C" },
	{ "force", NULL, "send an EOTF that the display does not list" },
	{ 0 },
};

static int refuse_options(const struct args *args, const struct option_spec *spec,
			  const char *needs)
{
	for (; spec->name; spec++) {
		if (args_has(args, spec->name))
			return usage_error(args, "--%s goes with %s", spec->name, needs);
	}
	return 0;
}

static bool parse_size(const char *text, int *width, int *height)
{
	char *end;
	long across = strtol(text, &end, 10),
	     down = (*end | 0x20) == 'x' ? strtol(end + 1, &end, 10) : 0;

	*width = (int)across;
	*height = (int)down;
	return !*end && across >= PICTURE_MIN_WIDTH && across <= PICTURE_MAX_SIZE &&
	       down >= PICTURE_MIN_HEIGHT && down <= PICTURE_MAX_SIZE;
}

static int write_file(const struct args *args, const struct hdrmeta_request *request)
{
	const char *path = args_value(args, "output"), *depth = args_value(args, "depth");
	const char *size = args_value(args, "size");
	int width = 1920, height = 1080,
	    status = refuse_options(args, screen_options, "a connector");
	struct hdrmeta_error error;
	struct picture picture;

	if (!status)
		status = refuse_options(args, config_options, "a connector");
	if (status)
		return status;
	if (request->overrides.flags & ~HDRMETA_OVERRIDE_MAX)
		return usage_error(args,
				   "of a display's values, a file takes only --max-luminance");
	if (depth && strcmp(depth, "10") != 0 && strcmp(depth, "12") != 0)
		return usage_error(args, "--depth is 10 or 12, not '%s'", depth);
	if (size && !parse_size(size, &width, &height))
		return usage_error(args, "--size is from %dx%d to %dx%d, not '%s'",
				   PICTURE_MIN_WIDTH, PICTURE_MIN_HEIGHT, PICTURE_MAX_SIZE,
				   PICTURE_MAX_SIZE, size);
	if (!strcmp(path, "-") && isatty(STDOUT_FILENO))
		return usage_error(args, "standard output is a terminal; give --output a file");

	picture_draw(&picture, width, height, request->eotf, request->overrides.st2086.max_nits);
	if (y4m_write(path, &picture, depth && !strcmp(depth, "12") ? 12 : 10, &error))
		status = operand_failure(args, path, &error);
	picture_free(&picture);
	return status;
}

/* @handle becomes NULL once a hold has taken it over. */
struct showing {
	const struct args *args;
	struct hdrmeta_request request;
	struct hdrmeta *handle;
	uint32_t for_ms;
	int signals, status;
};

/* Finds out whether the signal would be taken, before the screen changes at all. */
static int rehearse(const struct showing *showing, const struct gpus *gpus,
		    const struct connector *connector, uint32_t *peak_nits,
		    struct hdrmeta_error *error)
{
	struct hdrmeta_request test = showing->request;
	struct hdrmeta_signal signal;
	int ret;

	if (!connector->gpu.master) {
		struct hdrmeta_master_info master = master_find(gpus, connector);

		return set_error(
			error, EACCES,
			"%s is the DRM master of card%u. Stop it, or change to a text console",
			master_name(&master).s, connector->gpu.card);
	}
	test.flags |= HDRMETA_SET_TEST_ONLY;
	ret = request_send(gpus, connector, &test, &signal, error);
	if (ret < 0)
		return ret;
	*peak_nits = signal.mastering.max_nits;
	if (test.eotf == HDRMETA_EOTF_PQ && !*peak_nits)
		note("%s: the display states no peak, so %d cd/m² is assumed; "
		     "--max-luminance gives one",
		     connector->name, PICTURE_DEFAULT_PEAK_NITS);
	return 0;
}

static int signal_and_wait(struct showing *showing, const struct gpus *gpus,
			   const struct connector *connector, struct hdrmeta_error *error)
{
	struct hold hold;
	int ret = hold_begin(&hold, showing->handle, gpus, connector, &showing->request, error);

	showing->handle = NULL;
	if (ret)
		return ret;
	result_print(showing->args, showing->args->operands[1], hold.result, &hold.signal);
	if (showing->for_ms)
		printf("Showing the pattern for %s s, or until Ctrl-C.\n",
		       text_decimal(showing->for_ms, 1000).s);
	else
		printf("Showing the pattern until Ctrl-C.\n");
	fflush(stdout);
	hold_wait(&hold, showing->signals, showing->for_ms ? hold_now_ms() + showing->for_ms : 0);

	/* Without the module, the hold opens the card again, and must be its master then. */
	drmDropMaster(connector->gpu.fd);
	showing->status = hold_end(&hold);
	drmSetMaster(connector->gpu.fd);
	return 0;
}

/* The signal starts after the picture and ends before it: a console in PQ is blinding. */
static int show(struct showing *showing, const struct gpus *gpus, const struct connector *connector,
		struct hdrmeta_error *error)
{
	struct picture picture;
	struct screen screen;
	uint32_t peak_nits = 0;
	int ret = rehearse(showing, gpus, connector, &peak_nits, error);

	if (!ret)
		ret = screen_choose(&screen, connector, error);
	if (ret)
		return ret;
	picture_draw(&picture, screen.mode.hdisplay, screen.mode.vdisplay, showing->request.eotf,
		     peak_nits);
	ret = screen_show(&screen, &picture, error);
	picture_free(&picture);
	if (!ret)
		ret = signal_and_wait(showing, gpus, connector, error);
	screen_restore(&screen);
	return ret;
}

static int show_on_connector(const struct args *args, const struct hdrmeta_request *request)
{
	struct showing showing = { .args = args, .request = *request };
	const struct connector *connector = NULL;
	int status = refuse_options(args, file_options, "--output");
	struct hdrmeta_error error;
	struct gpus gpus;

	if (!status)
		status = request_duration(args, &showing.for_ms);
	if (status)
		return status;
	showing.signals = signals_catch(0, NULL);
	if (showing.signals < 0)
		return EXIT_FAILURE;
	showing.handle = backend_open(args);
	if (!showing.handle) {
		close(showing.signals);
		return EXIT_FAILURE;
	}

	if (!gpus_open(&gpus, showing.handle, &error))
		connector = gpus_find(&gpus, args->operands[1], &error);
	if (!connector ||
	    config_correct_request(args, &gpus, connector, &showing.request, &error) ||
	    show(&showing, &gpus, connector, &error))
		showing.status = operand_failure(args, args->operands[1], &error);
	gpus_close(&gpus);
	hdrmeta_close(showing.handle);
	close(showing.signals);
	return showing.status;
}

static int run(const struct args *args)
{
	struct hdrmeta_request request = { .flags = request_flags(args) };
	const char *curve = args->count ? args->operands[0] : "";
	bool to_file = args_has(args, "output");
	int status;

	if (strcasecmp(curve, "pq") != 0 && strcasecmp(curve, "hlg") != 0)
		return usage_error(args, "give pq or hlg first");
	if (args->count != (to_file ? 1 : 2))
		return usage_error(args, "give either one connector or --output FILE.y4m");
	request.eotf = strcasecmp(curve, "pq") ? HDRMETA_EOTF_HLG : HDRMETA_EOTF_PQ;
	status = overrides_from_args(args, &request.overrides);
	if (status)
		return status;
	return to_file ? write_file(args, &request) : show_on_connector(args, &request);
}

const struct command command_pattern = {
	.name = "pattern",
	.usage = "pq|hlg CONNECTOR [OPTION...]\n"
		 "       hdrmeta pattern pq|hlg --output FILE.y4m [OPTION...]",
	.summary = "show a test pattern, to see that HDR works",
	.options = { screen_options, file_options, override_options, config_options },
	.run = run,
};
