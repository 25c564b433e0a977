// SPDX-License-Identifier: MIT
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <xf86drm.h>

#include "cli/request.h"
#include "commands/commands.h"
#include "config/config.h"
#include "live/apply-record.h"
#include "live/hold-waiter.h"
#include "live/master.h"
#include "live/privileges.h"
#include "output/json.h"
#include "output/result.h"
#include "util/log.h"

struct applying {
	const struct args *args;
	const struct config *config;
	struct waiting waiting;
	bool *matched; /* for each section, whether its display or connector was seen */
};

static uint32_t flags_for(const struct gpus *gpus)
{
	if (hdrmeta_get_backend(gpus->handle) != HDRMETA_BACKEND_MODULE)
		return HDRMETA_SET_FALL_BACK;
	return HDRMETA_SET_FALL_BACK | HDRMETA_SET_FOLLOW |
	       (hdrmeta_get_request_flags(gpus->handle) & HDRMETA_SET_REST) |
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

/* The connector has just been probed. */
static void see_subjects(const struct applying *applying, const struct gpus *gpus,
			 const struct connector *connector)
{
	struct hdrmeta_display display;
	bool described = !hdrmeta_connector_describe(gpus->handle, connector->gpu.fd, connector->id,
						     0, NULL, &display, NULL);

	for (size_t i = 0; i < applying->config->count; i++)
		applying->matched[i] |= subject_matches(&applying->config->sections[i].subject,
							connector, described ? &display : NULL);
}

/* A dock or a display may come later, so this is no failure. */
static void note_unmatched(const struct applying *applying)
{
	for (size_t i = 0; i < applying->config->count; i++) {
		const struct section *section = &applying->config->sections[i];
		const struct subject *subject = &section->subject;

		if (applying->matched[i] || subject->kind < SUBJECT_CONNECTOR)
			continue;
		if (subject->kind == SUBJECT_DISPLAY)
			note("%s: line %u: no display %s 0x%04x is plugged in now",
			     config_path(applying->args), section->line, subject->name,
			     subject->product);
		else
			note("%s: line %u: there is no connector %s now",
			     config_path(applying->args), section->line, subject->name);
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

/* A resting request is refused with -EBUSY if a hold has begun since we looked. */
static int send_and_note(const struct gpus *gpus, const struct connector *connector,
			 const struct hdrmeta_request *request, struct hdrmeta_signal *signal,
			 struct hdrmeta_error *error)
{
	sigset_t all, earlier;
	int result;

	/* The next hotplug ends this process, but must not part a commit from its note. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &earlier);
	result = request_send(gpus, connector, request, signal, error);
	if (result >= 0 && !(request->flags & HDRMETA_SET_TEST_ONLY))
		applied_note(connector, request);
	sigprocmask(SIG_SETMASK, &earlier, NULL);
	return result;
}

static int leave_to_master(const struct applying *applying, const struct gpus *gpus,
			   const struct connector *connector, const char *input)
{
	struct hdrmeta_master_info master = master_find(gpus, connector);
	char reason[160], *escaped;

	snprintf(reason, sizeof(reason),
		 "%.40s has set its own signal; the rule takes effect when that has gone",
		 master_name(&master).s);
	escaped = text_escape(reason, TEXT_UTF8);
	leave_alone(applying, input, escaped);
	free(escaped);
	return 0;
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
	bool was_set;
	int result;

	see_subjects(applying, gpus, connector);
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
	if (request.eotf == HDRMETA_EOTF_SDR)
		request.flags &= ~HDRMETA_SET_FOLLOW;
	/* Under a master's own signal, only another resting signal can replace the earlier one. */
	if (!rule.values[KEY_SIGNAL] && !(output.flags & HDRMETA_OUTPUT_DISPLACED))
		request.flags &= ~HDRMETA_SET_REST;

	was_set = output.signal.flags;
	result = send_and_note(gpus, connector, &request, &output.signal, error);
	if (result >= 0 && (unsigned int)result & HDRMETA_RESULT_DISPLACED && was_set)
		return leave_to_master(applying, gpus, connector, input);
	result = result_check(gpus, connector, result, error);
	if (result < 0)
		return result;
	result_print(applying->args, input, result, &output.signal);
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

	applying.matched = allocated(calloc(applying.config->count + 1, sizeof(bool)));
	status = gpus_visit_operands(args, apply, &applying);
	if (!args->count)
		note_unmatched(&applying);
	status |= apply_after_holds(&applying);
	waiting_free(&applying.waiting);
	free(applying.matched);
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
