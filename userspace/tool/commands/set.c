// SPDX-License-Identifier: MIT
/* hdrmeta set: signalling something, for good or for a time. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/content-options.h"
#include "cli/request.h"
#include "commands/commands.h"
#include "util/termination.h"
#include "util/text.h"

static int set_for(const struct options *options, const struct hdrmeta_request *request,
		   uint32_t ms)
{
	int signals = termination_catch(NULL, NULL), status;
	struct hold hold;

	if (signals < 0)
		return EXIT_FAILURE;
	status = request_hold(options, request, &hold);
	if (!status) {
		request_print(options, options->connector, hold.result, &hold.sending);
		if (!options->json)
			printf("Going back in %s s, or on Ctrl-C.\n", text_decimal(ms, 1000).s);
		fflush(stdout);
		hold_wait(&hold, signals);
		status = hold_end(&hold);
	}
	close(signals);
	return status;
}

static int run(const struct options *given)
{
	struct options copy = *given, *options = &copy;
	struct hdrmeta_request request;
	int status = request_from_options(options, &request);

	if (status)
		return status;
	if (request.flags & HDRMETA_SET_HOLD)
		return request_held(options, &request);
	if (options->for_ms && !(request.flags & HDRMETA_SET_TEST_ONLY))
		return set_for(options, &request, options->for_ms);
	return request_once(options, &request);
}

static const struct option_spec own_options[] = {
	{ "held", NULL, "inside the command of 'hdrmeta run': change the signal that it holds",
	  TOPIC_SETTING, BITS(flags, HDRMETA_SET_HOLD) },
	{ 0 },
};

const struct command command_set = {
	.name = "set",
	.usage = "[CONNECTOR] DESCRIPTION [OPTION...]\n" DESCRIPTION_USAGE,
	.summary = "switch a display to HDR10 (pq), HLG or SDR",
	.examples = { "pq --for 10", "HDMI-A-1 hlg --follow" },
	.options = { content_options, signal_options, commit_options, own_options, json_options,
		     override_options, config_options },
	.run = run,
};
