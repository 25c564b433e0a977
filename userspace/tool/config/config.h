/* SPDX-License-Identifier: MIT */
/* hdrmeta.conf, as the commands use it. */
#ifndef TOOL_CONFIG_CONFIG_H
#define TOOL_CONFIG_CONFIG_H

#include "config/parse.h"

#define CONFIG_PATH "/etc/hdrmeta.conf"

extern const struct option_spec config_options[];

const char *config_path(const struct args *args);

/*
 * The file that --config names, or CONFIG_PATH, which may be absent. It is read
 * once, and kept until the program ends. NULL on failure.
 */
const struct config *config_get(const struct args *args, struct hdrmeta_error *error);

/* What the sections for @connector and for @display say together. Either may be NULL. */
struct rule config_rule(const struct config *config, const struct connector *connector,
			const struct hdrmeta_display *display);

/* The same for @connector with the display that is on it now. */
struct rule config_rule_now(const struct config *config, const struct gpus *gpus,
			    const struct connector *connector);

/* Adds to @overrides the file's corrections for that display. Those already set win. */
int config_correct(const struct args *args, const struct gpus *gpus,
		   const struct connector *connector, struct hdrmeta_overrides *overrides,
		   struct hdrmeta_error *error);

/* The same for @request's overrides, unless it is for SDR, which no mistake may prevent. */
int config_correct_request(const struct args *args, const struct gpus *gpus,
			   const struct connector *connector, struct hdrmeta_request *request,
			   struct hdrmeta_error *error);

/* As config_correct(), for the display that has this EDID. */
int config_correct_edid(const struct args *args, const struct input *edid,
			struct hdrmeta_overrides *overrides, struct hdrmeta_error *error);

#endif
