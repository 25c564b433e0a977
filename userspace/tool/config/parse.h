/* SPDX-License-Identifier: MIT */
/* Reading hdrmeta.conf. hdrmeta.conf(5) defines the format. */
#ifndef TOOL_CONFIG_PARSE_H
#define TOOL_CONFIG_PARSE_H

#include "config/rule.h"
#include "config/subject.h"
#include "util/input.h"

/* The newest format. Every earlier one is read for ever, and keeps its meaning. */
#define CONFIG_FORMAT 1

/* @line is the heading's, and @lines are those of the keys. */
struct section {
	struct subject subject;
	struct rule rule;
	unsigned int line, lines[RULE_KEYS];
};

/* config_load() adds @path, @absent, and @error, whose code is 0 unless the file is unusable. */
struct config {
	struct section *sections;
	size_t count;
	const char *path;
	bool absent;
	struct hdrmeta_error error;
};

/* Checks every value. On failure, @config is empty and the message starts "line N: ". */
int config_parse(struct config *config, const struct input *file, struct hdrmeta_error *error);
void config_free(struct config *config);

#endif
