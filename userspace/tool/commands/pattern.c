// SPDX-License-Identifier: MIT
/* hdrmeta pattern: showing the test pattern on a connector, or writing it to a file. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

#include "cli/request.h"
#include "cli/target.h"
#include "commands/commands.h"
#include "live/master.h"
#include "live/send.h"
#include "output/failure.h"
#include "pattern/screen.h"
#include "pattern/terminal.h"
#include "pattern/y4m.h"
#include "util/text.h"

static int read_depth(struct options *options, const char *text)
{
	if (strcmp(text, "10") != 0 && strcmp(text, "12") != 0)
		return usage_error(options, "--depth is 10 or 12, not '%s'", text);
	options->depth = strcmp(text, "10") ? 12 : 10;
	return 0;
}

static int read_size(struct options *options, const char *text)
{
	char *end;
	long width = strtol(text, &end, 10);
	long height = (*end | 0x20) == 'x' ? strtol(end + 1, &end, 10) : 0;

	if (*end || width < PICTURE_MIN_WIDTH || width > PICTURE_MAX_SIZE ||
	    height < PICTURE_MIN_HEIGHT || height > PICTURE_MAX_SIZE)
		return usage_error(options, "--size is from %dx%d to %dx%d, not '%s'",
				   PICTURE_MIN_WIDTH, PICTURE_MIN_HEIGHT, PICTURE_MAX_SIZE,
				   PICTURE_MAX_SIZE, text);
	options->width = (int)width;
	options->height = (int)height;
	return 0;
}

static const struct option_spec file_options[] = {
	{ "output", "FILE.y4m", "write the pattern as Y'CbCr; - is standard output", INTO(output) },
	{ "depth", "10|12", "the file's bits per sample; by default 10", TOPIC_OTHER,
	  .read = read_depth },
	{ "size", "WIDTHxHEIGHT", "the file's size; by default 1920x1080", TOPIC_OTHER,
	  .read = read_size },
	{ 0 },
};

static const struct option_spec screen_options[] = {
	{ "for", "SECONDS", "show it for this time, and not until Ctrl-C",
	  .read = option_read_duration },
	{ "force", NULL, "send an EOTF that the display does not list",
	  BITS(flags, HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FORCE_COMMIT) },
	{ 0 },
};

static int refuse_options(const struct options *options, const struct option_spec *group,
			  const char *needs)
{
	const struct option_spec *spec = options_any_of(options, group);

	return spec ? usage_error(options, "--%s goes with %s", spec->name, needs) : 0;
}

static int write_file(const struct options *options, const struct hdrmeta_request *request)
{
	int status = refuse_options(options, screen_options, "a connector");
	const char *path = options->output;
	struct hdrmeta_error error;
	struct picture picture;

	if (!status)
		status = refuse_options(options, config_options, "a connector");
	if (status)
		return status;
	if (request->overrides.flags & ~HDRMETA_OVERRIDE_MAX)
		return usage_error(options, "with --output, the only override is --max-luminance");
	if (!strcmp(path, "-") && isatty(STDOUT_FILENO))
		return usage_error(options, "standard output is a terminal; give --output a file");

	picture_draw(&picture, options->width ? options->width : 1920,
		     options->height ? options->height : 1080, request->eotf,
		     request->overrides.st2086.max_nits);
	if (y4m_write(path, &picture, options->depth ? options->depth : 10, &error))
		status = operand_failure(options->json, NULL, &error);
	picture_free(&picture);
	return status;
}

struct showing {
	const struct options *options;
	struct terminal terminal;
	int end_status;
};

/* Finds out whether the signal would be taken, before the screen changes at all. */
static int rehearse(struct connector *connector, struct hdrmeta_request test, uint32_t *peak_nits,
		    struct hdrmeta_error *error)
{
	struct sending sending;
	int ret;

	if (!(connector->info.card.flags & HDRMETA_CARD_MASTER)) {
		struct hdrmeta_master_info master = master_find(connector);

		return set_error(
			error, EACCES,
			"%s is the DRM master of card%u. Stop it, or change to a text console",
			master_name(&master).s, connector->info.card.index);
	}
	test.flags |= HDRMETA_SET_TEST_ONLY;
	ret = send_request(connector, &test, &sending, error);
	if (ret < 0)
		return ret;
	*peak_nits = sending.signal.mastering.max_nits;
	if (test.eotf == HDRMETA_EOTF_PQ && !*peak_nits)
		note("%s: the display states no peak, so %d cd/m² is assumed; "
		     "--max-luminance gives one",
		     connector->info.name, PICTURE_DEFAULT_PEAK_NITS);
	return 0;
}

static int signal_and_wait(struct showing *showing, struct connector *connector,
			   const struct hdrmeta_request *request, struct hdrmeta_error *error)
{
	uint32_t for_ms = showing->options->for_ms;
	struct hold hold;
	int ret = hold_begin(&hold, connector, request, NULL, for_ms, error);

	if (ret)
		return ret;
	request_print(showing->options, showing->options->connector, hold.result, &hold.sending);
	if (for_ms)
		printf("Showing the pattern for %s s, or until Ctrl-C.\n",
		       text_decimal(for_ms, 1000).s);
	else
		printf("Showing the pattern until Ctrl-C.\n");
	if (terminal_is_unguarded(&showing->terminal))
		warning("do not change to a desktop's terminal meanwhile, as it would freeze. "
			"hdrmeta can prevent that only as root, or if run on the console itself");
	fflush(stdout);
	while (hold_wait(&hold, showing->terminal.leaving) && !terminal_is_left(&showing->terminal))
		;

	/* Without the module, the hold opens the card again, and must be its master then. */
	drmDropMaster(connector->info.card.drm_fd);
	showing->end_status = hold_end(&hold);
	drmSetMaster(connector->info.card.drm_fd);
	return 0;
}

/* The signal starts after the picture and ends before it: a console in PQ is blinding. */
static int show(struct connector *connector, const struct hdrmeta_request *request,
		struct showing *showing, struct hdrmeta_error *error)
{
	struct picture picture;
	struct screen screen;
	uint32_t peak_nits = 0;
	int ret = rehearse(connector, *request, &peak_nits, error);

	if (!ret)
		ret = screen_choose(&screen, &connector->info, error);
	if (ret)
		return ret;
	picture_draw(&picture, screen.mode.hdisplay, screen.mode.vdisplay, request->eotf,
		     peak_nits);
	ret = screen_show(&screen, &picture, error);
	picture_free(&picture);
	if (!ret)
		ret = signal_and_wait(showing, connector, request, error);
	screen_restore(&screen);
	return ret;
}

static int show_as_master(struct connector *connector, const struct hdrmeta_request *request,
			  void *showing, struct hdrmeta_error *error)
{
	struct connector taken;
	int ret = master_take(connector, &taken, error);

	if (!ret)
		ret = show(&taken, request, showing, error);
	connector->handle = taken.handle; /* A hold takes it over. */
	connector_close(&taken);
	return ret;
}

static int show_on_connector(struct options *options, const struct hdrmeta_request *request)
{
	int status = refuse_options(options, file_options, "--output");
	struct showing showing = { .options = options };

	if (!status)
		status = target_complete(options);
	if (status)
		return status;
	status = terminal_enter(&showing.terminal);
	if (!status)
		status = request_on(options, options->connector, *request, show_as_master,
				    &showing);
	terminal_leave(&showing.terminal);
	return status ? status : showing.end_status;
}

static int run(const struct options *given)
{
	struct hdrmeta_request request = { .flags = given->flags, .overrides = given->overrides };
	struct options options = *given;
	const char *curve;

	target_take(&options);
	curve = options.count ? options.operands[0] : "";
	if (!hdrmeta_text_to_eotf(curve, strlen(curve), &request.eotf) ||
	    (request.eotf != HDRMETA_EOTF_PQ && request.eotf != HDRMETA_EOTF_HLG))
		return usage_error(given, "give pq or hlg (HDR10 is pq)");
	if (options.count > 1 || (options.output && options.connector[0]))
		return usage_error(given, "give either one connector or --output FILE.y4m");
	return options.output ? write_file(&options, &request) :
				show_on_connector(&options, &request);
}

const struct command command_pattern = {
	.name = "pattern",
	.usage = "pq|hlg [CONNECTOR] [OPTION...]\n"
		 "       hdrmeta pattern pq|hlg --output FILE.y4m [OPTION...]",
	.summary = "show a test pattern, to see that HDR works",
	.examples = { "pq HDMI-A-1 --for 10", "hlg --output pattern.y4m --size 1280x720" },
	.options = { screen_options, file_options, override_options, config_options },
	.run = run,
};
