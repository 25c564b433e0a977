// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conf/parse.h"
#include "fail.h"
#include "text/encoding.h"
#include "text/words.h"

#define BLANKS " \t\f\v"
#define MAX_LINE 190
#define MAX_HEADING 48
#define MAX_SECTIONS 4096

struct parser {
	struct config *config;
	const char *at, *end;
	unsigned int line;
	config_check_fn *check;
	bool has_format;
	struct hdrmeta_error error;
};

static int begin_section(struct parser *parser, const char *heading)
{
	struct section section = { .line = parser->line }, *grown;
	struct config *config = parser->config;

	if (hdrmeta_subject_parse(&section.subject, heading, &parser->error))
		return -EINVAL;
	for (size_t i = 0; i < config->count; i++) {
		if (hdrmeta_subject_equal(&config->sections[i].subject, &section.subject))
			return hdrmeta_fail(&parser->error, EINVAL, "[%s] is on line %u already",
					    heading, config->sections[i].line);
	}
	if (section.subject.kind == SUBJECT_FILE && config->count)
		return hdrmeta_fail(&parser->error, EINVAL, "[hdrmeta] must be the first section");
	if (config->count == MAX_SECTIONS)
		return hdrmeta_fail(&parser->error, EINVAL, "there are more than %d sections",
				    MAX_SECTIONS);
	grown = realloc(config->sections, (config->count + 1) * sizeof(section));
	if (!grown)
		return hdrmeta_fail_backend(&parser->error, -ENOMEM);
	config->sections = grown;
	config->sections[config->count++] = section;
	return 0;
}

static int take_format(struct parser *parser, const char *name, const char *value)
{
	struct hdrmeta_error *error = &parser->error;
	uint32_t format;

	if (!hdrmeta_text_is(name, "format"))
		return hdrmeta_fail(error, EINVAL, "[hdrmeta] has only the key format, not '%s'",
				    name);
	if (parser->has_format)
		return hdrmeta_fail(error, EINVAL, "format is set twice");
	parser->has_format = true;
	if (hdrmeta_text_to_number(value, 1, "format", &format, error) || !format)
		return hdrmeta_fail(error, EINVAL, "format is a number from 1 up, not '%s'", value);
	if (format > CONFIG_FORMAT)
		return hdrmeta_fail(
			error, EINVAL,
			"format %u needs a newer hdrmeta; this one reads up to format %d", format,
			CONFIG_FORMAT);
	return 0;
}

static char *unquote(char *value)
{
	size_t length = strlen(value);

	if (length < 2 || !strchr("\"'", *value) || value[length - 1] != *value)
		return value;
	value[length - 1] = '\0';
	return value + 1;
}

/* Each key alone too, since one can be hidden by another. */
static int check_corrections(const struct rule *rule, enum rule_key key,
			     struct hdrmeta_error *error)
{
	struct hdrmeta_overrides of_key = { 0 }, of_all = { 0 };
	struct rule alone = { 0 };
	int ret;

	alone.values[key] = rule->values[key];
	ret = hdrmeta_rule_add_overrides(&alone, &of_key, error);
	return ret ? ret : hdrmeta_rule_add_overrides(rule, &of_all, error);
}

static int take_key(struct parser *parser, struct section *section, const char *name,
		    const char *value)
{
	struct hdrmeta_error *error = &parser->error;
	int key = hdrmeta_rule_find_key(name, error), ret;
	char *copy;

	if (key < 0)
		return key;
	if (section->lines[key])
		return hdrmeta_fail(error, EINVAL, "%s is set on line %u already", name,
				    section->lines[key]);
	if (!*value)
		return hdrmeta_fail(error, EINVAL,
				    "%s has no value; to leave it unset, leave the line out", name);
	copy = strdup(value);
	if (!copy)
		return hdrmeta_fail_backend(error, -ENOMEM);
	section->lines[key] = parser->line;
	section->rule.values[key] = copy;
	ret = check_corrections(&section->rule, (enum rule_key)key, error);
	return ret || !parser->check ? ret :
				       parser->check(section, (enum rule_key)key, copy, error);
}

static int take_pair(struct parser *parser, char *name)
{
	struct config *config = parser->config;
	char *end = strpbrk(name, "=:"), *value;

	if (!end)
		return hdrmeta_fail(&parser->error, EINVAL,
				    "it is neither a [section] nor key = value");
	value = unquote(end + 1 + (end[1] == ' '));
	end[end > name && end[-1] == ' ' ? -1 : 0] = '\0';
	if (!config->count)
		return hdrmeta_fail(&parser->error, EINVAL,
				    "%s comes before any section, such as [connector HDMI-A-1]",
				    name);
	if (config->sections[config->count - 1].subject.kind == SUBJECT_FILE)
		return take_format(parser, name, value);
	return take_key(parser, &config->sections[config->count - 1], name, value);
}

/* Copies the next line to @line, without comment and needless blanks. Returns its length. */
static size_t copy_line(struct parser *parser, char *line)
{
	size_t length = 0;
	bool blank = false, comment = false;

	parser->line++;
	for (; parser->at < parser->end && *parser->at != '\n'; parser->at++) {
		char c = *parser->at;

		comment |= (c == '#' || c == ';') && (blank || !length || line[length - 1] == ']');
		if (comment || length > MAX_LINE)
			continue;
		if (c && strchr(BLANKS, c)) {
			blank = length;
			continue;
		}
		if (blank)
			line[length++] = ' ';
		line[length++] = c;
		blank = false;
	}
	parser->at += parser->at < parser->end;
	line[length] = '\0';
	return length;
}

static int take_line(struct parser *parser)
{
	struct hdrmeta_error *error = &parser->error;
	char line[MAX_LINE + 3];
	size_t length = copy_line(parser, line);

	if (strlen(line) != length)
		return hdrmeta_fail(error, EINVAL, "it has a NUL byte, so this is not a text file");
	if (length > MAX_LINE)
		return hdrmeta_fail(error, EINVAL, "it is longer than %d characters", MAX_LINE);
	if (*line != '[')
		return length ? take_pair(parser, line) : 0;
	if (strchr(line, ']') != line + length - 1 || length > MAX_HEADING)
		return hdrmeta_fail(error, EINVAL,
				    "a heading must be in brackets and alone on its line, "
				    "such as [connector HDMI-A-1]");
	line[length - 1] = '\0';
	return begin_section(parser, line + 1);
}

int hdrmeta_config_parse(struct config *config, const struct input *file, config_check_fn *check,
			 struct hdrmeta_error *error)
{
	struct input text = hdrmeta_encoding_to_text(file);
	struct parser parser = { .config = config, .at = (char *)text.bytes, .check = check };
	int ret = 0;

	*config = (struct config){ 0 };
	if (!text.bytes)
		return hdrmeta_fail_backend(error, -ENOMEM);
	parser.end = parser.at + text.size;
	while (!ret && parser.at < parser.end)
		ret = take_line(&parser);
	free(text.bytes);
	if (!ret)
		return 0;
	hdrmeta_config_free(config);
	return hdrmeta_fail(error, ret == -ENOMEM ? ENOMEM : EINVAL, "line %u: %s", parser.line,
			    parser.error.message);
}

void hdrmeta_config_free(struct config *config)
{
	for (size_t i = 0; i < config->count; i++) {
		for (int key = 0; key < RULE_KEYS; key++)
			free((char *)config->sections[i].rule.values[key]);
	}
	free(config->sections);
	*config = (struct config){ 0 };
}
