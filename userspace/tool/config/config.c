// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "config/config.h"
#include "util/log.h"
#include "util/text.h"

const struct option_spec config_options[] = {
	{ "config", "FILE", "in place of " CONFIG_PATH "; /dev/null for none" },
	{ 0 },
};

const char *config_path(const struct args *args)
{
	return args_has(args, "config") ? args_value(args, "config") : CONFIG_PATH;
}

static int load(struct config *config, const struct args *args, struct hdrmeta_error *error)
{
	struct hdrmeta_error cause;
	struct input file;
	int ret;

	if (!args_has(args, "config") && access(CONFIG_PATH, F_OK) && errno == ENOENT)
		return 0;
	ret = input_read(config_path(args), &file, &cause);
	if (!ret)
		ret = config_parse(config, &file, &cause);
	free(file.bytes);
	return ret ? set_error(error, cause.code, "%s: %s", config_path(args), cause.message) : 0;
}

const struct config *config_get(const struct args *args, struct hdrmeta_error *error)
{
	static struct hdrmeta_error outcome;
	static struct config config;
	static bool tried;

	if (!tried)
		load(&config, args, &outcome);
	tried = true;
	*error = outcome;
	return outcome.code ? NULL : &config;
}

struct rule config_rule(const struct config *config, const struct connector *connector,
			const struct hdrmeta_display *display)
{
	enum subject_kind set_by[RULE_KEYS] = { 0 };
	struct rule rule = { 0 };

	for (size_t i = 0; i < config->count; i++) {
		const struct section *section = &config->sections[i];

		if (!subject_matches(&section->subject, connector, display))
			continue;
		for (int key = 0; key < RULE_KEYS; key++) {
			if (section->rule.values[key] && section->subject.kind > set_by[key]) {
				rule.values[key] = section->rule.values[key];
				set_by[key] = section->subject.kind;
			}
		}
	}
	return rule;
}

struct rule config_rule_now(const struct config *config, const struct gpus *gpus,
			    const struct connector *connector)
{
	struct hdrmeta_display display;
	bool described = config->count &&
			 !hdrmeta_connector_describe(gpus->handle, connector->gpu.fd, connector->id,
						     gpus_probe_flag(gpus, &connector->gpu), NULL,
						     &display, NULL);

	return config_rule(config, connector, described ? &display : NULL);
}

int config_correct(const struct args *args, const struct gpus *gpus,
		   const struct connector *connector, struct hdrmeta_overrides *overrides,
		   struct hdrmeta_error *error)
{
	const struct config *config = config_get(args, error);
	struct rule rule;

	if (!config)
		return -error->code;
	rule = config_rule_now(config, gpus, connector);
	return rule_add_overrides(&rule, overrides, error);
}

int config_correct_request(const struct args *args, const struct gpus *gpus,
			   const struct connector *connector, struct hdrmeta_request *request,
			   struct hdrmeta_error *error)
{
	struct hdrmeta_overrides *overrides = &request->overrides;
	uint32_t given = overrides->flags;
	int ret;

	if (request->eotf == HDRMETA_EOTF_SDR)
		return 0;
	ret = config_correct(args, gpus, connector, overrides, error);
	if (ret || request->flags & (HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FALL_BACK))
		return ret;
	/* The library would blame the display. */
	if (overrides->flags & ~given & HDRMETA_OVERRIDE_EOTFS &&
	    !(overrides->eotfs & 1U << request->eotf))
		return set_error(error, EINVAL,
				 "%s says that this display does not take %s; "
				 "--force sends it anyway",
				 config_path(args), text_eotf(request->eotf));
	return 0;
}

int config_correct_edid(const struct args *args, const struct input *edid,
			struct hdrmeta_overrides *overrides, struct hdrmeta_error *error)
{
	const struct config *config = config_get(args, error);
	struct hdrmeta_display display;
	struct rule rule;

	if (!config || hdrmeta_edid_describe(NULL, edid->bytes, edid->size, NULL, &display, error))
		return -error->code;
	rule = config_rule(config, NULL, &display);
	return rule_add_overrides(&rule, overrides, error);
}
