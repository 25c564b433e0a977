/* SPDX-License-Identifier: MIT */
/* Loading hdrmeta.conf, and looking up what it says of a connector and its display. */
#ifndef TOOL_CONFIG_CONFIG_H
#define TOOL_CONFIG_CONFIG_H

#include "config/parse.h"

#define CONFIG_PATH "/etc/hdrmeta.conf"

/*
 * Reads the file @named, or with NULL CONFIG_PATH, which may be absent. A failure is kept in
 * @config, which then has no sections: it stops only what needs the file.
 */
void config_load(struct config *config, const char *named);

/* What the sections for @connector and for @display say together. Either may be NULL. */
struct rule config_rule(const struct config *config, const struct hdrmeta_connector_info *connector,
			const struct hdrmeta_display *display);

/* Adds @rule's corrections to @overrides, where those already set win; or gives @config's error. */
int config_correct(const struct config *config, const struct rule *rule,
		   struct hdrmeta_overrides *overrides, struct hdrmeta_error *error);

/* The same for @request's overrides. It also fails if the corrections forbid its EOTF. */
int config_correct_request(const struct config *config, const struct rule *rule,
			   struct hdrmeta_request *request, struct hdrmeta_error *error);

#endif
