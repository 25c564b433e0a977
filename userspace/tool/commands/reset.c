// SPDX-License-Identifier: MIT
/* hdrmeta reset: returning connectors to SDR. */
#include "cli/operands.h"
#include "cli/request.h"
#include "commands/commands.h"
#include "live/send.h"

static bool is_plain_sdr(const struct hdrmeta_output *output)
{
	return output->signal.eotf == HDRMETA_EOTF_SDR &&
	       output->signal.colorspace == HDRMETA_COLORSPACE_DEFAULT &&
	       !(output->flags & (HDRMETA_OUTPUT_HELD | HDRMETA_OUTPUT_FOLLOWING |
				  HDRMETA_OUTPUT_RESTING | HDRMETA_OUTPUT_FALLEN_BACK));
}

static int reset(struct connector *connector, const char *input, void *context,
		 struct hdrmeta_error *error)
{
	const struct options *options = context;
	struct hdrmeta_request request = { .flags = options->flags };
	bool may_set = connector->info.card.flags & HDRMETA_CARD_MASTER ||
		       request.flags & HDRMETA_SET_OVERRIDE_MASTER;
	struct hdrmeta_output output;
	struct sending sending;
	int result;

	result = connector_get(connector, 0, &output, error);
	/* Another GPU's compositor must not make it an error to reset everything. */
	if (!result && (options->count || request.flags & HDRMETA_SET_FORCE_COMMIT ||
			!is_plain_sdr(&output) || (output.signal.flags && may_set)))
		result = send_request(connector, &request, &sending, error);
	else if (!result)
		result = send_read(connector, &sending, error);
	result = send_check(connector, result, error);
	if (result < 0)
		return result;
	request_print(options, input, result, &sending);
	return 0;
}

static int run(const struct options *options)
{
	return visit_connectors(options, reset, (void *)options);
}

const struct command command_reset = {
	.name = "reset",
	.usage = "[OPTION...] [CONNECTOR...]",
	.summary = "return connectors to SDR; by default, all of them",
	.options = { commit_options, json_options },
	.run = run,
};
