/* SPDX-License-Identifier: MIT */
/* The one reader of hdrmeta.conf. hdrmeta.conf(5) defines the format. */
#ifndef HDRMETA_CONF_PARSE_H
#define HDRMETA_CONF_PARSE_H

#include "conf/rule.h"
#include "conf/subject.h"

/* The newest format. Every earlier one is read for ever, and keeps its meaning. */
#define CONFIG_FORMAT 1

/* @line is the heading's, and @lines are those of the keys. */
struct section {
	struct subject subject;
	struct rule rule;
	unsigned int line, lines[RULE_KEYS];
};

/* Loading adds @path, @absent, and @error, whose code is 0 unless the file is unusable. */
struct config {
	struct section *sections;
	size_t count;
	const char *path;
	bool absent;
	struct hdrmeta_error error;
};

/* Checks @section, now that its @key has @value, and may shorten that. */
typedef int config_check_fn(const struct section *section, enum rule_key key, char *value,
			    struct hdrmeta_error *error);

/*
 * Checks the corrections, and leaves the other values to @check, which may be NULL. On failure,
 * @config is empty and the message starts "line N: ".
 */
int hdrmeta_config_parse(struct config *config, const struct input *file, config_check_fn *check,
			 struct hdrmeta_error *error);
void hdrmeta_config_free(struct config *config);

#endif
