// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "conf/lookup.h"
#include "fail.h"

void hdrmeta_config_load(struct config *config, const char *named, config_check_fn *check)
{
	const char *path = named ? named : CONFIG_PATH;
	struct hdrmeta_error cause;
	struct input file = { 0 };

	*config = (struct config){ .absent = !named && access(path, F_OK) && errno == ENOENT };
	if (!config->absent && (hdrmeta_input_read(path, &file, &cause) ||
				hdrmeta_config_parse(config, &file, check, &cause)))
		hdrmeta_fail(&config->error, cause.code, "%s: %s", path, cause.message);
	config->path = path;
	free(file.bytes);
}

struct rule hdrmeta_config_rule(const struct config *config,
				const struct hdrmeta_connector_info *connector,
				const struct model *model)
{
	enum subject_kind set_by[RULE_KEYS] = { 0 };
	struct rule rule = { 0 };

	for (size_t i = 0; i < config->count; i++) {
		const struct section *section = &config->sections[i];

		if (!hdrmeta_subject_matches(&section->subject, connector, model))
			continue;
		for (int key = 0; key < RULE_KEYS; key++) {
			if (section->rule.values[key] && section->subject.kind > set_by[key]) {
				rule.values[key] = section->rule.values[key];
				set_by[key] = section->subject.kind;
			}
		}
	}
	/* The next display to be plugged in may well state a peak. */
	if (model)
		rule.peak_source = (enum hdrmeta_source)model->display.sources.max;
	else
		rule.values[KEY_DEFAULT_MAX_LUMINANCE] = NULL;
	/* An encoding goes out with a signal, and is not to be ignored for want of one. */
	if (!rule.values[KEY_SIGNAL] && (rule.values[KEY_RANGE] || rule.values[KEY_COLOR_FORMAT]))
		rule.values[KEY_SIGNAL] = "sdr";
	return rule;
}

int hdrmeta_config_correct(const struct config *config, const struct rule *rule,
			   struct hdrmeta_overrides *overrides, struct hdrmeta_error *error)
{
	if (!config->error.code)
		return hdrmeta_rule_add_overrides(rule, overrides, error);
	return hdrmeta_fail(error, config->error.code, "%s", config->error.message);
}
