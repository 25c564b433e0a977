// SPDX-License-Identifier: MIT
/* hdrmeta reset: returning connectors to SDR. */
#include <errno.h>
#include <stdio.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "core/plan.h"
#include "live/color-tables.h"
#include "live/leftovers.h"
#include "live/master.h"
#include "live/send.h"
#include "util/text.h"

static bool is_reset(const struct hdrmeta_output *output)
{
	return hdrmeta_is_plain_sdr(&output->signal) &&
	       !(output->flags & (HDRMETA_OUTPUT_HELD | HDRMETA_OUTPUT_FOLLOWING |
				  HDRMETA_OUTPUT_RESTING | HDRMETA_OUTPUT_FALLEN_BACK));
}

static bool may_set(const struct connector *connector, const struct hdrmeta_request *request)
{
	return request->flags & HDRMETA_SET_OVERRIDE_MASTER || !master_find(connector).flags;
}

static int send_sdr(struct connector *connector, const struct options *options,
		    const struct hdrmeta_output *output, struct sending *sending,
		    struct hdrmeta_error *error)
{
	struct hdrmeta_request request = { .flags = options->flags };

	/* Another GPU's compositor must not make it an error to reset everything. */
	if (!options->count && !(request.flags & HDRMETA_SET_FORCE_COMMIT) && is_reset(output) &&
	    !(output->signal.flags && may_set(connector, &request)))
		return send_read(connector, sending, error);
	return send_check(connector, send_request(connector, &request, sending, error), error);
}

/* Each result is HDRMETA_RESULT_* bits. */
struct outcome {
	int signal_result, tables_result;
	struct sending sending;
	uint32_t cleared;
	struct leftovers left;
};

static void print_json(const char *input, bool test, const struct outcome *outcome)
{
	uint32_t result = (uint32_t)(outcome->signal_result | outcome->tables_result);
	json_object *object = result_json(input, test, result, &outcome->sending);

	leftovers_add_json(object, &outcome->left);
	json_add_bits(object, "cleared_color_tables", outcome->cleared, color_table_name);
	json_print(object);
}

static void print(const struct options *options, const char *input, const struct outcome *outcome)
{
	bool test = options->flags & HDRMETA_SET_TEST_ONLY;
	bool modeset = (uint32_t)outcome->tables_result & HDRMETA_RESULT_MODESET;

	if (options->json)
		print_json(input, test, outcome);
	else
		result_print_text(input, test, (uint32_t)outcome->signal_result, &outcome->sending);
	if (!options->json && outcome->cleared)
		printf("%s: %s %s%s\n", input, test ? "would clear" : "cleared",
		       text_bits(outcome->cleared, color_table_name).s,
		       modeset ? ", with a modeset" : "");
	result_warn(input, outcome->signal_result, &outcome->sending.link);
	if (outcome->left.warning)
		warning("%s: %s", input, outcome->left.message);
}

static int reset_one(struct connector *connector, const char *input, const struct options *options,
		     struct hdrmeta_error *error)
{
	struct outcome outcome = { 0 };
	struct hdrmeta_output output;
	int ret = connector_get(connector, &output, error);

	if (ret)
		return ret;
	/* Each empty connector would repeat the warning for an unused CRTC. */
	if (options->color_tables || options->count || output.flags & HDRMETA_OUTPUT_CONNECTED)
		outcome.left = leftovers_find(connector);
	if (options->color_tables && outcome.left.tables && !outcome.left.ownerless)
		return set_error(error, EACCES, "nothing was reset: %s", outcome.left.message);

	outcome.signal_result = send_sdr(connector, options, &output, &outcome.sending, error);
	if (outcome.signal_result < 0)
		return outcome.signal_result;
	if (options->color_tables && outcome.left.ownerless) {
		outcome.tables_result = color_tables_clear(&connector->info, options->flags, error);
		if (outcome.tables_result < 0)
			return outcome.tables_result;
		outcome.cleared = outcome.left.tables;
		outcome.left = (struct leftovers){ 0 };
	}
	print(options, input, &outcome);
	return 0;
}

/* Only the DRM master can clear colour tables. */
static int reset(struct connector *connector, const char *input, void *context,
		 struct hdrmeta_error *error)
{
	const struct options *options = context;
	struct connector taken;
	int ret;

	if (!options->color_tables || !color_tables_find(&connector->info))
		return reset_one(connector, input, options, error);
	ret = master_take(connector, &taken, error);
	if (!ret)
		ret = reset_one(&taken, input, options, error);
	connector_close(&taken);
	return ret;
}

static int run(const struct options *options)
{
	return visit_connectors(options, reset, (void *)options);
}

static const struct option_spec own_options[] = {
	{ "color-tables", NULL, "also clear the LUTs and the matrix that a program left behind",
	  INTO(color_tables) },
	{ 0 },
};

const struct command command_reset = {
	.name = "reset",
	.usage = "[OPTION...] [CONNECTOR...]",
	.summary = "return connectors to SDR; by default, all of them",
	.examples = { "HDMI-A-1" },
	.options = { commit_options, own_options, json_options },
	.run = run,
};
