// SPDX-License-Identifier: MIT
#include "cli/request.h"
#include "commands/commands.h"
#include "output/json.h"
#include "output/result.h"

static bool is_plain_sdr(const struct hdrmeta_output *output)
{
	return output->signal.eotf == HDRMETA_EOTF_SDR &&
	       output->signal.colorspace == HDRMETA_COLORSPACE_DEFAULT &&
	       !(output->flags & (HDRMETA_OUTPUT_HELD | HDRMETA_OUTPUT_FOLLOWING |
				  HDRMETA_OUTPUT_RESTING | HDRMETA_OUTPUT_FALLEN_BACK));
}

static int reset(const struct gpus *gpus, const struct connector *connector, const char *input,
		 void *context, struct hdrmeta_error *error)
{
	const struct args *args = context;
	struct hdrmeta_request request = { .flags = request_flags(args) };
	bool may_set = connector->gpu.master || request.flags & HDRMETA_SET_OVERRIDE_MASTER;
	struct hdrmeta_output output;
	int result;

	result = hdrmeta_connector_get(gpus->handle, connector->gpu.fd, connector->id, 0, &output,
				       error);
	/* Another GPU's compositor must not make it an error to reset everything. */
	if (!result && (input || args_has(args, "force") || !is_plain_sdr(&output) ||
			(output.signal.flags && may_set)))
		result = request_send(gpus, connector, &request, &output.signal, error);
	result = result_check(gpus, connector, result, error);
	if (result < 0)
		return result;
	result_print(args, input ? input : connector->name, result, &output.signal);
	return 0;
}

static int run(const struct args *args)
{
	return gpus_visit_operands(args, reset, (void *)args);
}

const struct command command_reset = {
	.name = "reset",
	.usage = "[OPTION...] [CONNECTOR...]",
	.summary = "return connectors to SDR; by default, all of them",
	.options = { commit_options, json_options },
	.run = run,
};
