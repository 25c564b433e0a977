// SPDX-License-Identifier: MIT
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <xf86drm.h>

#include "applied.h"
#include "authority.h"
#include "commands.h"
#include "config.h"
#include "json.h"
#include "report.h"
#include "request.h"
#include "waiting.h"

struct applying {
	const struct args *args;
	const struct config *config;
	struct waiting waiting;
	bool began;
};

static uint32_t flags_for(const struct gpus *gpus)
{
	if (hdrmeta_get_backend(gpus->handle) != HDRMETA_BACKEND_MODULE)
		return HDRMETA_SET_FALL_BACK;
	return HDRMETA_SET_FALL_BACK | HDRMETA_SET_FOLLOW |
	       (authority_is_admin() ? HDRMETA_SET_OVERRIDE_MASTER : 0);
}

/* Probing takes a while, and a compositor that starts meanwhile must be able to be master. */
static void make_way(const struct gpus *gpus)
{
	for (size_t i = 0; i < gpus->card_count; i++) {
		if (gpus->cards[i].master && flags_for(gpus) & HDRMETA_SET_OVERRIDE_MASTER)
			drmDropMaster(gpus->cards[i].fd);
	}
}

/* A dock may come later, so this is no failure. */
static void note_absent_connectors(const struct applying *applying, const struct gpus *gpus)
{
	for (size_t i = 0; i < applying->config->count; i++) {
		const struct section *section = &applying->config->sections[i];
		bool present = section->subject.kind != SUBJECT_CONNECTOR &&
			       section->subject.kind != SUBJECT_CARD_CONNECTOR;

		for (size_t j = 0; !present && j < gpus->count; j++)
			present = subject_matches(&section->subject, &gpus->connectors[j], NULL);
		if (!present)
			note("%s: line %u: there is no connector %s now",
			     config_path(applying->args), section->line, section->subject.name);
	}
}

static int leave_alone(const struct applying *applying, const char *input, const char *reason)
{
	json_object *object;

	if (!args_has(applying->args, "json")) {
		printf("%s: left alone, as %s\n", input, reason);
		return 0;
	}
	object = json_record(input);
	json_add_text(object, "left_alone", reason);
	json_print(object);
	return 0;
}

static bool only_by_wildcard(const struct config *config, const struct rule *rule)
{
	const struct connector nameless = { 0 };

	return config_rule(config, &nameless, NULL).values[KEY_SIGNAL] == rule->values[KEY_SIGNAL];
}

/* The module may have followed someone's signal onto a display that must not get it. */
static bool is_forbidden(const struct hdrmeta_request *request, const struct hdrmeta_output *output)
{
	uint32_t eotf = output->signal.eotf;

	return output->flags & HDRMETA_OUTPUT_FOLLOWING && eotf != HDRMETA_EOTF_SDR &&
	       request->overrides.flags & HDRMETA_OVERRIDE_EOTFS &&
	       !(request->overrides.eotfs & 1U << eotf);
}

/* Why nothing is to be sent, or NULL. With no signal in @rule, what is sent is SDR. */
static const char *objection(const struct applying *applying, const struct connector *connector,
			     const struct rule *rule, const struct hdrmeta_request *request,
			     const struct hdrmeta_output *output)
{
	bool ours = applied_in_force(connector, output);

	/* With the file gone, no hotplug would run this again. */
	if (ours && !applying->config->count)
		return NULL;
	/* The signal stays, so that the same display finds it again with no modeset. */
	if (!(output->flags & HDRMETA_OUTPUT_CONNECTED) &&
	    (ours || !rule->values[KEY_SIGNAL] || !(request->flags & HDRMETA_SET_FOLLOW)))
		return "no display is connected";
	if (!rule->values[KEY_SIGNAL])
		return ours || is_forbidden(request, output) ? NULL : "no rule gives it a signal";
	if (!(output->support.properties & HDRMETA_PROPERTY_METADATA) &&
	    only_by_wildcard(applying->config, rule))
		return "its driver cannot signal HDR on it";
	return NULL;
}

/*
 * A kept request would end a hold that began since we looked. So with the module
 * it is first made as a hold, which is refused then, and which keeps others out.
 */
static int send_kept(const struct gpus *gpus, const struct connector *connector,
		     struct hdrmeta_request request, struct hdrmeta_signal *signal,
		     struct hdrmeta_error *error)
{
	struct hdrmeta_request hold = request;
	int first = 0, result;

	hold.flags = (request.flags & ~HDRMETA_SET_FOLLOW) | HDRMETA_SET_HOLD;
	if (request.flags & HDRMETA_SET_FOLLOW)
		first = request_send(gpus, connector, &hold, signal, error);
	if (first < 0)
		return first;

	if (request.eotf == HDRMETA_EOTF_SDR)
		request.flags &= ~HDRMETA_SET_FOLLOW;
	result = request_send(gpus, connector, &request, signal, error);
	if (result >= 0 && !(request.flags & HDRMETA_SET_TEST_ONLY))
		applied_note(connector, &request);
	return result < 0 ? result : result | first;
}

/* Returns -EBUSY, and prints nothing, if the signal is held. */
static int apply_rule(const struct applying *applying, const struct gpus *gpus,
		      const struct connector *connector, const char *input,
		      struct hdrmeta_error *error)
{
	struct rule rule = config_rule_now(applying->config, gpus, connector);
	struct hdrmeta_request request;
	struct hdrmeta_output output;
	const char *reason;
	sigset_t all, earlier;
	int result;

	if (rule_to_request(&rule, &request, error) ||
	    hdrmeta_connector_get(gpus->handle, connector->gpu.fd, connector->id, 0, &output,
				  error))
		return -error->code;
	if (output.flags & HDRMETA_OUTPUT_HELD)
		return -EBUSY;
	request.flags = flags_for(gpus) | request_flags(applying->args);
	reason = objection(applying, connector, &rule, &request, &output);
	if (reason)
		return leave_alone(applying, input, reason);
	if (!rule.values[KEY_SIGNAL])
		request = (struct hdrmeta_request){ .flags = request.flags };

	/* The next hotplug ends this process, but must not part a commit from its note. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &earlier);
	result = send_kept(gpus, connector, request, &output.signal, error);
	sigprocmask(SIG_SETMASK, &earlier, NULL);
	if (result < 0)
		return result;
	request_print(applying->args, input, result, &output.signal);
	if (request.eotf != HDRMETA_EOTF_SDR && !(request.flags & HDRMETA_SET_FOLLOW))
		note("%s: without the kernel module, nothing follows the display", input);
	return 0;
}

static int apply(const struct gpus *gpus, const struct connector *connector, const char *input,
		 void *context, struct hdrmeta_error *error)
{
	struct applying *applying = context;
	bool waits = args_has(applying->args, "wait") && flags_for(gpus) & HDRMETA_SET_FOLLOW;
	int ret;

	make_way(gpus);
	if (!applying->began)
		note_absent_connectors(applying, gpus);
	applying->began = true;
	if (!input)
		input = connector->name;

	ret = waits ? waiting_watch(&applying->waiting, connector, error) : 0;
	if (!ret)
		ret = apply_rule(applying, gpus, connector, input, error);
	if (ret != -EBUSY)
		return ret;
	if (waits)
		waiting_add(&applying->waiting, connector);
	return leave_alone(applying, input, "another process holds its signal");
}

static int apply_after_holds(struct applying *applying)
{
	struct connector connector;
	char *operand = connector.full_name;
	struct args one = args_with_operand(applying->args, &operand);
	struct hdrmeta_error error;
	int status = 0, ret;

	while (fflush(stdout), (ret = waiting_next(&applying->waiting, &connector, &error)) > 0)
		status |= gpus_visit_operands(&one, apply, applying);
	return ret ? operand_failure(applying->args, NULL, &error) : status;
}

static int report_check(const struct args *args, const struct config *config)
{
	size_t rules = 0;
	json_object *object;

	for (size_t i = 0; i < config->count; i++)
		rules += config->sections[i].subject.kind != SUBJECT_FILE;
	if (!args_has(args, "json")) {
		printf("%s: %zu rule%s, and no mistake\n", config_path(args), rules,
		       rules == 1 ? "" : "s");
		return 0;
	}
	object = json_record(config_path(args));
	json_add_int(object, "rules", (int64_t)rules);
	json_print(object);
	return 0;
}

static int run(const struct args *args)
{
	struct applying applying = { .args = args };
	struct hdrmeta_error error;
	int status;

	if (args_has(args, "check") && args->count)
		return usage_error(args, "--check takes no operand; name a file with --config");
	applying.config = config_get(args, &error);
	if (!applying.config)
		return operand_failure(args, NULL, &error);
	if (args_has(args, "check"))
		return report_check(args, applying.config);
	if (!applying.config->count && !args->count && !applied_anywhere()) {
		note("%s is absent or has no rule, so there is nothing to apply",
		     config_path(args));
		return 0;
	}

	status = gpus_visit_operands(args, apply, &applying);
	status |= apply_after_holds(&applying);
	waiting_free(&applying.waiting);
	return status;
}

static const struct option_spec options[] = {
	{ "check", NULL, "only look for mistakes in the file; this needs no GPU" },
	{ "test", NULL, "only ask the driver whether it would accept the signals" },
	{ "wait", NULL, "where another process holds the signal, apply the rule when that ends" },
	{ 0 },
};

const struct command command_apply = {
	.name = "apply",
	.usage = "[OPTION...] [CONNECTOR...]\n\n'man hdrmeta.conf' describes the file.",
	.summary = "signal what " CONFIG_PATH " asks for, and follow the displays",
	.options = { options, config_options, json_options },
	.run = run,
};
