// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "commands.h"
#include "config.h"
#include "diagnosis.h"
#include "json.h"
#include "print.h"

struct reporting {
	const struct args *args;
	bool json;
	int reported;
};

static const char *property_bit_name(uint32_t bit)
{
	return bit < 32 ? hdrmeta_property_name(1U << bit) : NULL;
}

static void print_json(const char *input, const struct connector *connector,
		       const struct diagnosis *diagnosis)
{
	const struct hdrmeta_output *output = &diagnosis->output;
	json_object *object = json_record(input), *driver, *checks;

	json_add_text(object, "connector", connector->name);
	json_add_int(object, "card", connector->gpu.card);
	json_add_bool(object, "connected", output->flags & HDRMETA_OUTPUT_CONNECTED);
	json_add_bool(object, "active", output->flags & HDRMETA_OUTPUT_ACTIVE);
	json_add_signal(object, &output->signal);
	json_add_bool(object, "held", output->flags & HDRMETA_OUTPUT_HELD);
	json_add_bool(object, "following", output->flags & HDRMETA_OUTPUT_FOLLOWING);
	json_add_bool(object, "fallen_back", output->flags & HDRMETA_OUTPUT_FALLEN_BACK);

	driver = json_add_object(object, "driver");
	json_add_text(driver, "name", connector->gpu.driver);
	json_add_bits(driver, "properties", output->support.properties, property_bit_name);
	json_add_bits(driver, "colorspaces", output->support.colorspaces, hdrmeta_colorspace_name);
	json_add_number(driver, "min_bpc", output->support.min_bpc, 1);
	json_add_number(driver, "max_bpc", output->support.max_bpc, 1);

	json_add_bool(object, "hdr_possible", !diagnosis_obstacle(diagnosis));
	checks = json_add_object(object, "checks");
	for (size_t i = 0; i < DIAGNOSIS_CHECKS; i++) {
		json_object *check = json_add_object(checks, diagnosis->checks[i].key);

		json_add_bool(check, "ok", !diagnosis->checks[i].blocks);
		json_add_text(check, "message", diagnosis->checks[i].message);
	}
	json_print(object);
}

static void print_text(const char *input, const struct diagnosis *diagnosis)
{
	const struct check *obstacle = diagnosis_obstacle(diagnosis);
	uint32_t flags = diagnosis->output.flags;

	printf("%s: %s%s\n", input, text_eotf(diagnosis->output.signal.eotf),
	       flags & HDRMETA_OUTPUT_ACTIVE ? "" : ", but the connector is off");
	print_signal(&diagnosis->output.signal);
	if (flags & HDRMETA_OUTPUT_HELD)
		print_row("Held", "the earlier state comes back when its holder ends");
	if (flags & HDRMETA_OUTPUT_FOLLOWING)
		print_row("Following", "%s",
			  flags & HDRMETA_OUTPUT_FALLEN_BACK ?
				  "SDR until a display that accepts the EOTF is back" :
				  "the module applies it again when the display changes");

	print_row("Can HDR be set?", "%s%s", obstacle ? "no; see: " : "yes",
		  obstacle ? obstacle->label : "");
	for (size_t i = 0; i < DIAGNOSIS_CHECKS; i++) {
		const struct check *check = &diagnosis->checks[i];

		printf("    %-14s %s", check->label, check->blocks ? "NO: " : "");
		text_print(check->message, TEXT_UTF8);
		putchar('\n');
	}
}

static int status_of(const struct gpus *gpus, const struct connector *connector, const char *input,
		     void *context, struct hdrmeta_error *error)
{
	struct reporting *reporting = context;
	struct diagnosis diagnosis;
	int ret = diagnose(&diagnosis, reporting->args, gpus, connector, error);

	if (ret)
		return ret;
	if (reporting->json) {
		print_json(input ? input : connector->name, connector, &diagnosis);
		return 0;
	}
	if (reporting->reported++)
		putchar('\n');
	if (input || diagnosis.output.flags & HDRMETA_OUTPUT_CONNECTED)
		print_text(input ? input : connector->name, &diagnosis);
	else
		printf("%s: %s, with no display connected\n", connector->name,
		       text_eotf(diagnosis.output.signal.eotf));
	return 0;
}

static int run(const struct args *args)
{
	struct reporting reporting = { .args = args, .json = args_has(args, "json") };

	return gpus_visit_operands(args, status_of, &reporting);
}

const struct command command_status = {
	.name = "status",
	.usage = "[OPTION...] [CONNECTOR...]",
	.summary = "say what is signalled now and, if HDR cannot be, why",
	.options = { json_options, config_options },
	.run = run,
};
