// SPDX-License-Identifier: MIT
/* hdrmeta list: a line for each connector. */
#include <stdio.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "output/json.h"
#include "output/rows.h"

struct listing {
	bool json, headed;
};

static void print_json(const struct connector *connector, const struct hdrmeta_output *output,
		       const struct model *model)
{
	const struct hdrmeta_display *display = &model->display;
	json_object *object = json_record(connector->info.name);

	json_add_text(object, "connector", connector->info.name);
	json_add_int(object, "connector_id", connector->info.id);
	json_add_int(object, "card", connector->info.card.index);
	json_add_text(object, "driver", connector->info.card.driver);
	json_add_bool(object, "connected", output->flags & HDRMETA_OUTPUT_CONNECTED);
	json_add_display_bytes(object, "name", display->name);
	json_add_text(object, "id", model->id);
	json_add_bits(object, "eotfs", display->eotfs, hdrmeta_eotf_name);
	json_add_text(object, "eotf", hdrmeta_eotf_name(output->signal.eotf));
	json_print(object);
}

static void print_line(const struct connector *connector, const struct hdrmeta_output *output,
		       const struct model *model)
{
	const struct hdrmeta_display *display = &model->display;

	printf("%-13s card%-2u %-12s %-10s ", connector->info.name, connector->info.card.index,
	       connector->info.card.driver, text_eotf(output->signal.eotf));
	if (display->eotfs) {
		printf("%s (accepts %s), id %s\n", text_display_name(display).s,
		       text_bits(display->eotfs, text_eotf).s, model->id);
	} else {
		puts(output->flags & HDRMETA_OUTPUT_CONNECTED ? "connected, with no EDID" : "none");
	}
}

static int list_one(struct connector *connector, const char *input, void *context,
		    struct hdrmeta_error *error)
{
	struct listing *listing = context;
	struct hdrmeta_output output;
	struct model model;
	int ret;

	(void)input;
	connector_probe(connector);
	ret = connector_get(connector, &output, error);
	if (ret)
		return ret;
	connector_model(connector, &model);
	if (listing->json) {
		print_json(connector, &output, &model);
		return 0;
	}
	if (!listing->headed)
		printf("%-13s %-6s %-12s %-10s %s\n", "CONNECTOR", "CARD", "DRIVER", "SIGNAL",
		       "DISPLAY");
	listing->headed = true;
	print_line(connector, &output, &model);
	return 0;
}

static int run(const struct options *options)
{
	struct listing listing = { .json = options->json };

	if (options->count)
		return usage_error(options, "list takes no operands");
	return visit_connectors(options, list_one, &listing);
}

const struct command command_list = {
	.name = "list",
	.usage = "[OPTION...]",
	.summary = "list the connectors and their displays",
	.examples = { "--json" },
	.options = { json_options },
	.run = run,
};
