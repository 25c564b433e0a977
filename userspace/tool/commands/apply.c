// SPDX-License-Identifier: MIT
/* hdrmeta apply: giving each connector the signal that hdrmeta.conf asks for. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/operands.h"
#include "cli/request.h"
#include "commands/commands.h"
#include "live/apply-record.h"
#include "live/hold-waiter.h"
#include "live/master.h"
#include "live/privileges.h"
#include "live/send.h"
#include "output/failure.h"
#include "output/json.h"

struct applying {
	const struct options *options;
	const struct config *config;
	struct hold_waiter waiter;
	bool *matched; /* for each section, whether its display or connector was seen */
};

static uint32_t flags_for(const struct hdrmeta *handle)
{
	if (hdrmeta_get_backend(handle) != HDRMETA_BACKEND_MODULE)
		return HDRMETA_SET_FALL_BACK;
	return HDRMETA_SET_FALL_BACK | HDRMETA_SET_FOLLOW |
	       (hdrmeta_get_request_flags(handle) & HDRMETA_SET_REST) |
	       (privileges_is_admin() ? HDRMETA_SET_OVERRIDE_MASTER : 0);
}

/* The rule for @connector and its display. Notes which sections are about them. */
static struct rule find_rule(const struct applying *applying, struct connector *connector)
{
	const struct config *config = applying->config;
	struct model model;
	const struct model *seen = config->count && connector_model(connector, &model) ? &model :
											 NULL;

	for (size_t i = 0; i < config->count; i++)
		applying->matched[i] |= hdrmeta_subject_matches(&config->sections[i].subject,
								&connector->info, seen);
	return hdrmeta_config_rule(config, &connector->info, seen);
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
			     applying->config->path, section->line, subject->name,
			     subject->product);
		else if (subject->kind == SUBJECT_DISPLAY_ID)
			note("%s: line %u: no display with the id %s is plugged in now",
			     applying->config->path, section->line, subject->name);
		else
			note("%s: line %u: there is no connector %s now", applying->config->path,
			     section->line, subject->name);
	}
}

static int leave_alone(const struct applying *applying, const char *input, const char *reason)
{
	json_object *object;

	if (!applying->options->json) {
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
	const struct hdrmeta_connector_info nameless = { 0 };

	return hdrmeta_config_rule(config, &nameless, NULL).values[KEY_SIGNAL] ==
	       rule->values[KEY_SIGNAL];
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
	bool ours = apply_record_matches(&connector->info, output);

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
static int send_and_note(struct connector *connector, const struct hdrmeta_request *request,
			 struct sending *sending, struct hdrmeta_error *error)
{
	sigset_t all, earlier;
	int result;

	/* The next hotplug ends this process, but must not part a commit from its note. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &earlier);
	result = send_request(connector, request, sending, error);
	if (result >= 0 && !(request->flags & HDRMETA_SET_TEST_ONLY))
		apply_record_write(&connector->info, request);
	sigprocmask(SIG_SETMASK, &earlier, NULL);
	return result;
}

/* That is no failure. @rests says that the module has taken the rule on for later. */
static int leave_to_master(const struct applying *applying, const struct connector *connector,
			   const char *input, bool rests, bool lacks_hdr)
{
	struct hdrmeta_master_info master = master_find(connector);
	struct hdrmeta_error advice;
	char reason[160], *escaped;

	snprintf(reason, sizeof(reason), "%.40s %s%s", master_name(&master).s,
		 master.flags & HDRMETA_MASTER_UNKNOWN ? "is the DRM master" :
							 "has set its own signal",
		 rests ? "; the rule takes effect when that program has gone" : "");
	escaped = text_escape(reason, TEXT_UTF8);
	leave_alone(applying, input, escaped);
	free(escaped);
	if (lacks_hdr && master_manages_error(&master, "", &advice))
		note("%s: %s", input, advice.message);
	return 0;
}

/* Returns -EBUSY, and prints nothing, if the signal is held. */
static int apply_rule(const struct applying *applying, struct connector *connector,
		      const char *input, struct hdrmeta_error *error)
{
	struct rule rule = find_rule(applying, connector);
	struct hdrmeta_request request;
	struct hdrmeta_output output;
	struct sending sending;
	const char *reason;
	int result;

	if (config_to_request(&rule, &request, error) || connector_get(connector, &output, error))
		return -error->code;
	if (output.flags & HDRMETA_OUTPUT_HELD)
		return -EBUSY;
	request.flags = flags_for(connector->handle) | applying->options->flags;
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

	result = send_and_note(connector, &request, &sending, error);
	if (result == -EUSERS || (result >= 0 && (unsigned int)result & HDRMETA_RESULT_DISPLACED))
		return leave_to_master(applying, connector, input, result >= 0,
				       request.eotf != HDRMETA_EOTF_SDR &&
					       output.signal.eotf == HDRMETA_EOTF_SDR);
	result = send_check(connector, result, error);
	if (result < 0)
		return result;
	request_print(applying->options, input, result, &sending);
	if (request.eotf != HDRMETA_EOTF_SDR && !(request.flags & HDRMETA_SET_FOLLOW))
		note("%s: without the kernel module, nothing follows the display: "
		     "run this again if another one is plugged in",
		     input);
	return 0;
}

static int apply(struct connector *connector, const char *input, void *context,
		 struct hdrmeta_error *error)
{
	struct applying *applying = context;
	bool waits = applying->options->wait && flags_for(connector->handle) & HDRMETA_SET_FOLLOW;
	int ret;

	ret = waits ? hold_waiter_watch(&applying->waiter, &connector->info, error) : 0;
	if (!ret)
		ret = apply_rule(applying, connector, input, error);
	if (ret != -EBUSY)
		return ret;
	if (waits)
		hold_waiter_add(&applying->waiter, &connector->info);
	return leave_alone(applying, input, "another process holds its signal");
}

static int apply_after_holds(struct applying *applying)
{
	struct hdrmeta_connector_info connector;
	char *operand = connector.full_name;
	struct options one = operands_only(applying->options, &operand);
	struct hdrmeta_error error;
	int status = 0, ret;

	while (fflush(stdout), (ret = hold_waiter_next(&applying->waiter, &connector, &error)) > 0)
		status |= visit_connectors(&one, apply, applying);
	return ret ? operand_failure(applying->options->json, NULL, &error) : status;
}

static int report_check(const struct options *options, const struct config *config)
{
	size_t rules = 0;
	json_object *object;

	for (size_t i = 0; i < config->count; i++)
		rules += config->sections[i].subject.kind != SUBJECT_FILE;
	if (!options->json) {
		text_print(config->path, TEXT_UTF8);
		if (config->absent)
			puts(": there is no such file, so there is nothing to check");
		else
			printf(": %zu rule%s, and no mistake\n", rules, rules == 1 ? "" : "s");
		return 0;
	}
	object = json_record(config->path);
	json_add_int(object, "rules", (int64_t)rules);
	json_add_bool(object, "exists", !config->absent);
	json_print(object);
	return 0;
}

static int run(const struct options *options)
{
	struct applying applying = { .options = options };
	int status;

	if (options->check && options->count)
		return usage_error(options, "--check takes no operand; name a file with --config");
	if (options->count && operand_is_path(options->operands[0]))
		return usage_error(options, "'%s' is no connector; name a file with --config",
				   options->operands[0]);
	applying.config = options_config(options);
	if (applying.config->error.code)
		return operand_failure(options->json, NULL, &applying.config->error);
	if (options->check)
		return report_check(options, applying.config);
	if (!applying.config->count && !options->count && !apply_record_exists()) {
		note("%s is absent or has no rule, so there is nothing to apply",
		     applying.config->path);
		return 0;
	}

	applying.matched = allocated(calloc(applying.config->count + 1, sizeof(bool)));
	status = visit_connectors(options, apply, &applying);
	if (!options->count)
		note_unmatched(&applying);
	status |= apply_after_holds(&applying);
	hold_waiter_free(&applying.waiter);
	free(applying.matched);
	return status;
}

static const struct option_spec own_options[] = {
	{ "check", NULL, "only look for mistakes in the file; this needs no GPU", INTO(check) },
	{ "test", NULL, "only ask the driver whether it would accept the signals",
	  BITS(flags, HDRMETA_SET_TEST_ONLY) },
	{ "wait", NULL, "if another process holds a signal, wait for it, and then apply the file",
	  INTO(wait) },
	{ 0 },
};

const struct command command_apply = {
	.name = "apply",
	.usage = "[OPTION...] [CONNECTOR...]\n\n'man hdrmeta.conf' describes the file.",
	.summary = "set the signals that " CONFIG_PATH " asks for",
	.examples = { "--check", "HDMI-A-1" },
	.options = { own_options, config_options, json_options },
	.run = run,
};
