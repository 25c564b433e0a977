// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/content-options.h"
#include "cli/request.h"
#include "commands/commands.h"
#include "config/config.h"
#include "display/overrides.h"
#include "live/hold.h"
#include "output/json.h"
#include "output/result.h"
#include "util/termination.h"
#include "util/text.h"

static int set_for(const struct args *args, const struct hdrmeta_request *request, uint32_t ms)
{
	int signals = signals_catch(0, NULL), status;
	struct hold hold;

	if (signals < 0)
		return EXIT_FAILURE;
	status = hold_begin_from_args(&hold, args, request);
	if (!status) {
		result_print(args, args->operands[0], hold.result, &hold.signal);
		if (!args_has(args, "json"))
			printf("Going back in %s s, or on Ctrl-C.\n", text_decimal(ms, 1000).s);
		fflush(stdout);
		hold_wait(&hold, signals, hold_now_ms() + ms);
		status = hold_end(&hold);
	}
	close(signals);
	return status;
}

static int run(const struct args *args)
{
	struct hdrmeta_request request;
	uint32_t for_ms;
	int status = request_from_args(args, &request, &for_ms);

	if (status)
		return status;
	if (for_ms && !args_has(args, "test"))
		return set_for(args, &request, for_ms);
	return request_once(args, &request);
}

const struct command command_set = {
	.name = "set",
	.usage = "CONNECTOR DESCRIPTION [OPTION...]\n" DESCRIPTION_USAGE,
	.summary = "tell a display what it is being sent",
	.options = { description_options, commit_options, signal_options, json_options,
		     override_options, config_options },
	.run = run,
};
