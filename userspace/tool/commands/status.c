// SPDX-License-Identifier: MIT
/* hdrmeta status: what a connector signals, and what stands in the way of HDR. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "live/diagnosis.h"
#include "live/master.h"
#include "output/history.h"
#include "output/link.h"
#include "output/result.h"
#include "output/rows.h"

struct reporting {
	const struct options *options;
	const struct config *config;
	int reported;
};

static const char *property_bit_name(uint32_t bit)
{
	return bit < 32 ? hdrmeta_property_name(1U << bit) : NULL;
}

static void add_wishes(json_object *object, const struct diagnosis *diagnosis)
{
	const struct hdrmeta_master_info *who = &diagnosis->master;
	const struct hdrmeta_output *output = &diagnosis->output;
	bool wants = output->flags &
		     (HDRMETA_OUTPUT_RESTING | HDRMETA_OUTPUT_OWED | HDRMETA_OUTPUT_WAITING);
	json_object *master;

	json_add_bool(object, "resting", output->flags & HDRMETA_OUTPUT_RESTING);
	json_add_bool(object, "displaced", output->flags & HDRMETA_OUTPUT_DISPLACED);
	json_add_bool(object, "owed", output->flags & HDRMETA_OUTPUT_OWED);
	json_add_bool(object, "waiting", output->flags & HDRMETA_OUTPUT_WAITING);
	json_add_bool(object, "may_keep_hdr", output->flags & HDRMETA_OUTPUT_MAY_KEEP_HDR);
	json_add_text(object, "wanted_eotf", wants ? hdrmeta_eotf_name(output->wanted_eotf) : NULL);
	json_add_text(object, "configured_eotf",
		      diagnosis->configured ? hdrmeta_eotf_name(diagnosis->configured_eotf) : NULL);
	result_add_warnings(object, output->shortfalls, &diagnosis->link);
	leftovers_add_json(object, &diagnosis->leftovers);
	if (!who->flags) {
		json_add_text(object, "master", NULL);
		return;
	}
	master = json_add_object(object, "master");
	json_add_display_bytes(master, "name", who->name);
	json_add_number(master, "pid", (uint32_t)who->pid, 1);
	json_add_bool(master, "manages_hdr", who->flags & HDRMETA_MASTER_MANAGES_HDR);
}

static json_object *to_json(const char *input, const struct connector *connector,
			    const struct diagnosis *diagnosis)
{
	const struct hdrmeta_output *output = &diagnosis->output;
	json_object *object = json_record(input), *driver, *checks;

	json_add_text(object, "connector", connector->info.name);
	json_add_int(object, "card", connector->info.card.index);
	json_add_bool(object, "connected", output->flags & HDRMETA_OUTPUT_CONNECTED);
	json_add_text(object, "id", diagnosis->model.id);
	edid_override_add_json(object, &diagnosis->edid_override);
	json_add_bool(object, "active", output->flags & HDRMETA_OUTPUT_ACTIVE);
	json_add_signal(object, &output->signal);
	link_add_json(object, &diagnosis->link);
	json_add_bool(object, "held", output->flags & HDRMETA_OUTPUT_HELD);
	json_add_bool(object, "following", output->flags & HDRMETA_OUTPUT_FOLLOWING);
	json_add_bool(object, "fallen_back", output->flags & HDRMETA_OUTPUT_FALLEN_BACK);
	add_wishes(object, diagnosis);

	driver = json_add_object(object, "driver");
	json_add_text(driver, "name", connector->info.card.driver);
	json_add_bits(driver, "properties", output->support.properties, property_bit_name);
	json_add_bits(driver, "colorspaces", output->support.colorspaces, hdrmeta_colorspace_name);
	json_add_number(driver, "min_bpc", output->support.min_bpc, 1);
	json_add_number(driver, "max_bpc", output->support.max_bpc, 1);
	json_add_bits(driver, "ranges", diagnosis->link.offered_ranges, hdrmeta_rgb_range_name);
	json_add_bits(driver, "color_formats", diagnosis->link.offered_pixels, hdrmeta_pixels_name);

	json_add_bool(object, "hdr_possible", !diagnosis_obstacle(diagnosis));
	checks = json_add_object(object, "checks");
	for (size_t i = 0; i < DIAGNOSIS_CHECKS; i++) {
		json_object *check = json_add_object(checks, diagnosis->checks[i].key);

		json_add_bool(check, "ok", !diagnosis->checks[i].blocks);
		json_add_text(check, "message", diagnosis->checks[i].message);
	}
	return object;
}

static const char *rule_state(const struct diagnosis *diagnosis)
{
	const struct hdrmeta_output *output = &diagnosis->output;
	bool rests = output->flags & HDRMETA_OUTPUT_RESTING;

	if (output->flags & HDRMETA_OUTPUT_HELD)
		return ", but a running program holds the signal for now";
	if (rests && output->wanted_eotf == diagnosis->configured_eotf)
		return ", which is the resting signal";
	if (!rests && output->signal.eotf == diagnosis->configured_eotf)
		return ", which is signalled; run 'hdrmeta apply' to have it come back after "
		       "any program that replaces it";
	return ", which is not in force: run 'hdrmeta apply'";
}

static void print_resting(const struct diagnosis *diagnosis)
{
	const struct hdrmeta_output *output = &diagnosis->output;
	const char *wanted = text_eotf(output->wanted_eotf);
	char *who = text_escape(master_name(&diagnosis->master).s, TEXT_UTF8);

	if (!(output->flags & HDRMETA_OUTPUT_DISPLACED))
		print_row("Resting", "%s comes back after any program that replaces it", wanted);
	else if (diagnosis->master.flags)
		print_row("Resting",
			  "%s has replaced %s, which comes back when that program has gone", who,
			  wanted);
	else
		print_row("Resting",
			  "%s is about to come back, as the program that replaced it has gone",
			  wanted);
	free(who);
}

/* What is asked for, who replaced it, and what is owed. */
static void print_wishes(const struct config *config, const struct diagnosis *diagnosis)
{
	uint32_t flags = diagnosis->output.flags;
	char *path = text_escape(config->path, TEXT_UTF8);

	if (diagnosis->configured)
		print_row("Configuration", "%s asks for %s%s", path,
			  text_eotf(diagnosis->configured_eotf), rule_state(diagnosis));
	free(path);
	if (flags & HDRMETA_OUTPUT_HELD)
		print_row("Held", "a running program holds this signal; "
				  "the earlier state comes back when it ends");
	if (flags & HDRMETA_OUTPUT_FALLEN_BACK)
		print_row(flags & HDRMETA_OUTPUT_FOLLOWING ? "Following" : "Fallen back",
			  "SDR until a display that accepts the requested EOTF is plugged in");
	else if (flags & HDRMETA_OUTPUT_FOLLOWING)
		print_row("Following",
			  "the module sets the signal again for each display that is plugged in");
	if (flags & HDRMETA_OUTPUT_RESTING)
		print_resting(diagnosis);
	if (flags & HDRMETA_OUTPUT_WAITING)
		print_row("Waiting",
			  "%s is due, but the module does not set it under this DRM master for "
			  "now; 'hdrmeta status --history' says why",
			  text_eotf(diagnosis->output.wanted_eotf));
	if (flags & HDRMETA_OUTPUT_MAY_KEEP_HDR)
		print_row("Note",
			  "this driver can go on sending HDR that a program has ended; "
			  "if the display is still in HDR, run 'hdrmeta reset --force%s'",
			  diagnosis->master.flags ? " --override-master" : "");
	if (flags & HDRMETA_OUTPUT_OWED)
		print_row("Owed",
			  "%s is due, but the driver refuses it. The module tries again when the "
			  "mode, the display or the DRM master changes: "
			  "choose a mode that the display lists",
			  text_eotf(diagnosis->output.wanted_eotf));
}

static const char *reservation(const struct hdrmeta_output *output)
{
	if (!(output->flags & HDRMETA_OUTPUT_ACTIVE))
		return ", but the connector is off";
	return output->shortfalls & HDRMETA_RESULT_DVI ? ", but the display is not sent it" : "";
}

/* What keeps hdrmeta from setting a signal is no fault, if the display gets the master's HDR. */
static bool is_masters_hdr(const struct diagnosis *diagnosis)
{
	const struct hdrmeta_output *output = &diagnosis->output;

	return diagnosis->master.flags && output->signal.eotf != HDRMETA_EOTF_SDR &&
	       !*reservation(output) && !diagnosis->checks[CHECK_SINK].blocks &&
	       !diagnosis->checks[CHECK_DRIVER].blocks;
}

static void print_text(const struct config *config, const char *input,
		       const struct diagnosis *diagnosis)
{
	const struct check *obstacle = diagnosis_obstacle(diagnosis);
	const struct hdrmeta_output *output = &diagnosis->output;
	bool is_on = is_masters_hdr(diagnosis);

	printf("%s: %s%s\n", input, text_eotf(output->signal.eotf), reservation(output));
	if (diagnosis->model.id[0])
		print_row("Plugged in", "%s, id %s", text_display_name(&diagnosis->model.display).s,
			  diagnosis->model.id);
	edid_override_print_row(&diagnosis->edid_override);
	print_signal(&output->signal);
	link_print_row(&diagnosis->link);
	result_print_rows(output->shortfalls, &diagnosis->link);
	leftovers_print_row(&diagnosis->leftovers);
	print_wishes(config, diagnosis);

	if (obstacle && is_on)
		print_row("Can HDR be set?", "it is on already, under the DRM master");
	else
		print_row("Can HDR be set?", "%s%s", obstacle ? "no; see: " : "yes",
			  obstacle ? obstacle->label : "");
	for (size_t i = 0; i < DIAGNOSIS_CHECKS; i++) {
		const struct check *check = &diagnosis->checks[i];

		printf("    %-14s %s", check->label, check->blocks && !is_on ? "NO: " : "");
		text_print(check->message, TEXT_UTF8);
		putchar('\n');
	}
}

static int status_of(struct connector *connector, const char *input, void *context,
		     struct hdrmeta_error *error)
{
	const struct hdrmeta_connector_info *info = &connector->info;
	struct reporting *reporting = context;
	const struct options *options = reporting->options;
	struct hdrmeta_history history;
	struct diagnosis diagnosis;
	int ret = diagnose(&diagnosis, reporting->config, connector, error);

	if (!ret && options->history)
		ret = hdrmeta_connector_get_history(connector->handle, info->card.drm_fd, info->id,
						    &history, error);
	if (ret)
		return ret;
	if (options->json) {
		json_object *object = to_json(input, connector, &diagnosis);

		if (options->history)
			history_add_json(object, &history);
		json_print(object);
		return 0;
	}
	if (reporting->reported++)
		putchar('\n');
	if (options->count || diagnosis.output.flags & HDRMETA_OUTPUT_CONNECTED)
		print_text(reporting->config, input, &diagnosis);
	else
		printf("%s: %s, with no display connected\n", input,
		       text_eotf(diagnosis.output.signal.eotf));
	if (options->history)
		history_print(&history);
	return 0;
}

static int run(const struct options *options)
{
	struct reporting reporting = { .options = options, .config = options_config(options) };

	return visit_connectors(options, status_of, &reporting);
}

static const struct option_spec own_options[] = {
	{ "history", NULL, "also say what the module last did, and why", INTO(history) },
	{ 0 },
};

const struct command command_status = {
	.name = "status",
	.usage = "[OPTION...] [CONNECTOR...]",
	.summary = "show each connector's signal, and anything that prevents HDR",
	.examples = { "HDMI-A-1", "HDMI-A-1 --history" },
	.options = { own_options, json_options, config_options },
	.run = run,
};
