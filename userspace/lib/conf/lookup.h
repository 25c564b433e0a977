/* SPDX-License-Identifier: MIT */
/* Loading hdrmeta.conf, and looking up what it says of a connector and its display. */
#ifndef HDRMETA_CONF_LOOKUP_H
#define HDRMETA_CONF_LOOKUP_H

#include "conf/parse.h"

#define CONFIG_PATH "/etc/hdrmeta.conf"

/*
 * Reads the file @named, or with NULL CONFIG_PATH, which may be absent. A failure is kept in
 * @config, which then has no sections: it stops only what needs the file.
 */
void hdrmeta_config_load(struct config *config, const char *named, config_check_fn *check);

/* What the sections for @connector and for @model say together. Either may be NULL. */
struct rule hdrmeta_config_rule(const struct config *config,
				const struct hdrmeta_connector_info *connector,
				const struct model *model);

/* Adds @rule's corrections to @overrides, where those already set win; or gives @config's error. */
int hdrmeta_config_correct(const struct config *config, const struct rule *rule,
			   struct hdrmeta_overrides *overrides, struct hdrmeta_error *error);

#endif
