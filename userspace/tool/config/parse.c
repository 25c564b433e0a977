// SPDX-License-Identifier: MIT
/*
 * inih reads the syntax, from lines that next_line() prepares. That makes up for
 * what its build options would otherwise decide: an indented line continues no
 * value, a long one is refused and not split, and an empty section is seen too.
 */
#include <errno.h>
#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config/parse.h"
#include "content/content.h"
#include "util/base.h"
#include "util/encoding.h"
#include "util/log.h"
#include "util/text.h"

#define BLANKS " \t\f\v"
#define MAX_LINE 190
/* inih cuts a longer heading short. */
#define MAX_HEADING 48
#define MAX_SECTIONS 4096

struct parser {
	struct config *config;
	const char *at, *end;
	unsigned int line;
	bool after_heading; /* The next pair is not the file's: it only announces the section. */
	bool awaits_pair; /* inih has a line, and has made no pair of it yet. */
	bool has_format;
	struct hdrmeta_error error; /* the first mistake; its code is 0 until then */
};

static int begin_section(struct parser *parser, const char *heading)
{
	struct section section = { .line = parser->line };
	struct config *config = parser->config;

	if (subject_parse(&section.subject, heading, &parser->error))
		return -EINVAL;
	for (size_t i = 0; i < config->count; i++) {
		if (subject_equal(&config->sections[i].subject, &section.subject))
			return set_error(&parser->error, EINVAL, "[%s] is on line %u already",
					 heading, config->sections[i].line);
	}
	if (section.subject.kind == SUBJECT_FILE && config->count)
		return set_error(&parser->error, EINVAL, "[hdrmeta] must be the first section");
	if (config->count == MAX_SECTIONS)
		return set_error(&parser->error, EINVAL, "there are more than %d sections",
				 MAX_SECTIONS);
	config->sections =
		allocated(reallocarray(config->sections, config->count + 1, sizeof(section)));
	config->sections[config->count++] = section;
	return 0;
}

static int take_format(struct parser *parser, const char *name, const char *value)
{
	struct hdrmeta_error *error = &parser->error;
	uint32_t format;

	if (strcasecmp(name, "format") != 0)
		return set_error(error, EINVAL, "[hdrmeta] has only the key format, not '%s'",
				 name);
	if (parser->has_format)
		return set_error(error, EINVAL, "format is set twice");
	parser->has_format = true;
	if (text_to_number(value, 1, "format", &format, error) || !format)
		return set_error(error, EINVAL, "format is a number from 1 up, not '%s'", value);
	if (format > CONFIG_FORMAT)
		return set_error(error, EINVAL,
				 "format %u needs a newer hdrmeta; this one reads up to format %d",
				 format, CONFIG_FORMAT);
	return 0;
}

/* @copy has room for a line. */
static void unquote(char *copy, const char *value)
{
	size_t length = strlen(value);
	bool quoted = length >= 2 && strchr("\"'", *value) && value[length - 1] == *value;

	snprintf(copy, MAX_LINE + 1, "%.*s", (int)length - 2 * quoted, value + quoted);
}

/* Earlier releases passed over much of the text around a volume, and such a file must open. */
static void trim_volume(char *value, unsigned int line)
{
	char *start = strchr(value, '('), *end = start;
	struct hdrmeta_description read;

	if (!start ||
	    (hdrmeta_description_read(&read, "x265", value, strlen(value), NULL, NULL) >= 0 &&
	     read.flags == HDRMETA_HAS_MASTERING))
		return;
	while (start > value && strchr("RGBWPLrgbwpl", start[-1]))
		start--;
	for (int groups = 0; end && groups < 5; groups++)
		end = strchr(end + 1, ')');
	if (!end || hdrmeta_description_read(&read, "x265", start, (size_t)(end + 1 - start), NULL,
					     NULL) < 0)
		return;
	note("warning: line %u of the configuration: mastering: "
	     "only the mastering volume is used, and the rest is ignored",
	     line);
	end[1] = '\0';
	memmove(value, start, strlen(start) + 1);
}

static int take_key(struct parser *parser, struct section *section, const char *name, char *value)
{
	int key = rule_find_key(name, &parser->error);
	struct hdrmeta_request request;
	struct hdrmeta_error doubt;

	if (key < 0)
		return key;
	if (section->lines[key])
		return set_error(&parser->error, EINVAL, "%s is set on line %u already", name,
				 section->lines[key]);
	section->lines[key] = parser->line;
	if (key == KEY_MASTERING)
		trim_volume(value, parser->line);
	section->rule.values[key] = allocated(strdup(value));
	if (!*value)
		return set_error(&parser->error, EINVAL,
				 "%s has no value; to leave it unset, leave the line out", name);
	if (rule_to_request(&section->rule, &request, &parser->error))
		return -parser->error.code;
	/* A file that has opened once must always open, so this is only a warning. */
	if (key == KEY_LIGHT_LEVEL && content_judge_light(value, &doubt))
		note("warning: line %u of the configuration: light-level: %s", parser->line,
		     doubt.message);
	return 0;
}

/* inih's handler. */
static int take_pair(void *context, const char *heading, const char *name, const char *text)
{
	struct parser *parser = context;
	struct config *config = parser->config;
	bool announces = parser->after_heading;
	char value[MAX_LINE + 1];

	unquote(value, text);
	parser->awaits_pair = false;
	parser->after_heading = false;
	if (announces)
		return !begin_section(parser, heading);
	if (!config->count)
		return !set_error(&parser->error, EINVAL,
				  "%s comes before any section, such as [connector HDMI-A-1]",
				  name);
	if (config->sections[config->count - 1].subject.kind == SUBJECT_FILE)
		return !take_format(parser, name, value);
	return !take_key(parser, &config->sections[config->count - 1], name, value);
}

/* Copies the next line to @line, without comment and needless blanks. Returns its length. */
static size_t take_line(struct parser *parser, char *line)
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

static int check_line(const char *line, size_t length, struct hdrmeta_error *error)
{
	if (strlen(line) != length)
		return set_error(error, EINVAL, "it has a NUL byte, so this is not a text file");
	if (length > MAX_LINE)
		return set_error(error, EINVAL, "it is longer than %d characters", MAX_LINE);
	if (*line == '[' && (strchr(line, ']') != line + length - 1 || length > MAX_HEADING))
		return set_error(error, EINVAL,
				 "a heading must be in brackets and alone on its line, "
				 "such as [connector HDMI-A-1]");
	return 0;
}

/* inih's reader. It ends the file at the first mistake. */
static char *next_line(char *buffer, int size, void *context)
{
	struct parser *parser = context;
	char line[MAX_LINE + 3] = "=";
	size_t length = 0;

	if (parser->awaits_pair)
		set_error(&parser->error, EINVAL, "it is neither a [section] nor key = value");
	if (parser->error.code)
		return NULL;

	if (!parser->after_heading) {
		while (!length && parser->at < parser->end)
			length = take_line(parser, line);
		if (!length || check_line(line, length, &parser->error))
			return NULL;
		parser->after_heading = *line == '[';
	}
	parser->awaits_pair = *line != '[';
	snprintf(buffer, (size_t)size, "%s\n", line);
	return buffer;
}

int config_parse(struct config *config, const struct input *file, struct hdrmeta_error *error)
{
	struct input text = encoding_to_text(file);
	struct parser parser = {
		.config = config,
		.at = (char *)text.bytes,
		.end = (char *)text.bytes + text.size,
	};
	int failed;

	*config = (struct config){ 0 };
	failed = ini_parse_stream(next_line, &parser, take_pair, &parser);
	free(text.bytes);
	if (!failed && !parser.error.code)
		return 0;
	config_free(config);
	return set_error(error, EINVAL, "line %u: %s", parser.line,
			 parser.error.code ? parser.error.message : "it cannot be read as INI");
}

void config_free(struct config *config)
{
	for (size_t i = 0; i < config->count; i++) {
		for (int key = 0; key < RULE_KEYS; key++)
			free((char *)config->sections[i].rule.values[key]);
	}
	free(config->sections);
	*config = (struct config){ 0 };
}
