// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "config/config.h"
#include "util/base.h"
#include "util/text.h"

void config_load(struct config *config, const char *named)
{
	const char *path = named ? named : CONFIG_PATH;
	struct hdrmeta_error cause;
	struct input file = { 0 };

	*config = (struct config){ .absent = !named && access(path, F_OK) && errno == ENOENT };
	if (!config->absent &&
	    (input_read(path, &file, &cause) || config_parse(config, &file, &cause)))
		set_error(&config->error, cause.code, "%s: %s", path, cause.message);
	config->path = path;
	free(file.bytes);
}

struct rule config_rule(const struct config *config, const struct hdrmeta_connector_info *connector,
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
	/* An encoding goes out with a signal, and is not to be ignored for want of one. */
	if (!rule.values[KEY_SIGNAL] && (rule.values[KEY_RANGE] || rule.values[KEY_COLOR_FORMAT]))
		rule.values[KEY_SIGNAL] = "sdr";
	return rule;
}

int config_correct(const struct config *config, const struct rule *rule,
		   struct hdrmeta_overrides *overrides, struct hdrmeta_error *error)
{
	if (!config->error.code)
		return rule_add_overrides(rule, overrides, error);
	*error = config->error;
	return -error->code;
}

int config_correct_request(const struct config *config, const struct rule *rule,
			   struct hdrmeta_request *request, struct hdrmeta_error *error)
{
	struct hdrmeta_overrides *overrides = &request->overrides;
	uint32_t given = overrides->flags;
	int ret = config_correct(config, rule, overrides, error);

	if (ret || request->flags & (HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FALL_BACK))
		return ret;
	/* The library would blame the display. */
	if (overrides->flags & ~given & HDRMETA_OVERRIDE_EOTFS &&
	    !(overrides->eotfs & 1U << request->eotf))
		return set_error(error, EINVAL,
				 "%s says that this display does not take %s; "
				 "--force sends it anyway",
				 config->path, text_eotf(request->eotf));
	return 0;
}
