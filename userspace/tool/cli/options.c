// SPDX-License-Identifier: MIT
#include <assert.h>
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "cli/options.h"
#include "text/overrides.h"
#include "util/nearest.h"

#define OPERAND 1
#define FIRST_OPTION 256

/* A command's options, for getopt_long(), and the words that each was given. */
struct parser {
	struct option table[MAX_OPTIONS + 1];
	const struct option_spec *specs[MAX_OPTIONS];
	const char *words[MAX_OPTIONS][2];
	int count;
};

int usage_error(const struct options *options, const char *format, ...)
{
	const struct command *command = options->command;
	va_list arguments;

	va_start(arguments, format);
	vfailure(format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try 'hdrmeta %s%s--help'.\n", command ? command->name : "",
		command ? " " : "");
	return EXIT_USAGE;
}

int value_error(const struct options *options, const struct hdrmeta_error *error)
{
	if (error->code == EINVAL)
		return usage_error(options, "%s", error->message);
	return failure("%s", error->message);
}

static int read_backend(struct options *options, const char *text)
{
	if (strcmp(text, "module") != 0 && strcmp(text, "drm") != 0)
		return usage_error(options, "--backend must be module or drm, not '%s'", text);
	options->backend = strcmp(text, "drm") ? HDRMETA_BACKEND_MODULE : HDRMETA_BACKEND_DRM;
	return 0;
}

#define HELP 1 /* its place below */

const struct option_spec global_options[] = {
	{ "backend", "module|drm", "how to reach the GPU; by default the module, if it is loaded",
	  TOPIC_OTHER, .read = read_backend },
	{ "help", NULL, "show the help", TOPIC_OTHER, INTO(help) },
	{ 0 },
};

static void add_group(struct parser *parser, const struct option_spec *spec)
{
	for (; spec && spec->name; spec++) {
		int i = parser->count++;

		assert(i < MAX_OPTIONS);
		parser->specs[i] = spec;
		parser->table[i] = (struct option){ spec->name,
						    spec->value ? required_argument : no_argument,
						    NULL, FIRST_OPTION + i };
	}
}

/* A value may start with dashes too: --from x265 '--max-cll 1000,400' */
static bool is_option(const struct parser *parser, const char *word)
{
	for (int i = 0; i < parser->count && !strncmp(word, "--", 2); i++) {
		if (!strncmp(parser->specs[i]->name, word + 2, strcspn(word + 2, "=")))
			return true;
	}
	return false;
}

static bool takes_list(const struct option_spec *spec)
{
	return spec->value && strstr(spec->value, "...");
}

static int take_list(struct options *options, const struct option_spec *spec, char **argv)
{
	const char **list = (void *)((char *)options + spec->offset);
	size_t count = 0;

	while (list[count])
		count++;
	for (const char *word = optarg; count < MAX_LIST; word = argv[optind++]) {
		list[count++] = word;
		if (!argv[optind] || argv[optind][0] == '-')
			return 0;
	}
	return usage_error(options, "--%s is given too many values", spec->name);
}

static int take_words(struct options *options, struct parser *parser, int index, char **argv)
{
	const struct option_spec *spec = parser->specs[index];
	const char **words = parser->words[index];

	if (takes_list(spec)) {
		words[0] = optarg;
		return take_list(options, spec, argv);
	}
	if (words[0] && spec->value)
		return usage_error(options, "--%s is given twice", spec->name);
	words[0] = spec->value ? optarg : "";
	if (spec->value && strchr(spec->value, ' ')) {
		if (!argv[optind] || is_option(parser, argv[optind]))
			return usage_error(options, "--%s needs %s", spec->name, spec->value);
		words[1] = argv[optind++];
	}
	return 0;
}

static int wrong_option(const struct options *options, const struct parser *parser, int found,
			const char *word)
{
	struct nearest nearest = { .typed = word + strspn(word, "-") };

	/* musl gives a short option that is not ASCII a high number too. */
	if (word[1] == '-' && optopt >= FIRST_OPTION) {
		const struct option_spec *spec = parser->specs[optopt - FIRST_OPTION];

		return usage_error(options, "--%s %s %s", spec->name,
				   found == ':' ? "needs" : "takes",
				   found == ':' ? spec->value : "no value");
	}
	for (int i = 0; i < parser->count; i++)
		nearest_consider(&nearest, parser->specs[i]->name);
	if (options->command->takes_command && !nearest.name)
		return usage_error(options, "%s has no option %s; put -- before the command to run",
				   options->command->name, word);
	return usage_error(options, "%s has no option %s%s", options->command->name, word,
			   nearest_hint(&nearest, "--").s);
}

/* musl's getopt_long() stops at "-", which is an operand. */
static int next_word(const struct parser *parser, int argc, char **argv)
{
	if (optind < argc && !strcmp(argv[optind], "-")) {
		optarg = argv[optind++];
		return OPERAND;
	}
	return getopt_long(argc, argv, "-:h", parser->table, NULL);
}

/* Sorts the words of @argv into options' values, operands and the tail. */
static int split(struct options *options, struct parser *parser, int argc, char **argv)
{
	int found, count = 0, status = 0;
	const char *word = argv[optind];

	while (!status && (found = next_word(parser, argc, argv)) != -1) {
		if (found == OPERAND)
			argv[count++] = optarg;
		else if (found == 'h' || found >= FIRST_OPTION)
			status = take_words(options, parser,
					    found == 'h' ? HELP : found - FIRST_OPTION, argv);
		else
			status = wrong_option(options, parser, found, word);
		word = argv[optind];
	}
	if (options->command->takes_command && optind < argc)
		options->tail = argv + optind;
	while (!options->command->takes_command && optind < argc)
		argv[count++] = argv[optind++];

	/* The first operand is the command's own name. */
	options->operands = argv + 1;
	options->count = count - 1;
	return status;
}

static int store(struct options *options, const struct option_spec *spec, const char **words)
{
	void *member = (char *)options + spec->offset;
	struct hdrmeta_error error;

	if (takes_list(spec))
		return 0;
	if (spec->read)
		return spec->read(options, words[0]);
	if (spec->override) {
		if (hdrmeta_overrides_parse(&options->overrides, spec->override, spec->name,
					    words[0], &error))
			return value_error(options, &error);
	} else if (spec->bits) {
		*(uint32_t *)member |= spec->bits;
	} else if (spec->value) {
		memcpy(member, words, (words[1] ? 2 : 1) * sizeof(*words));
	} else {
		*(bool *)member = true;
	}
	return 0;
}

int options_parse(struct options *options, int argc, char **argv)
{
	const struct option_spec **given = options->given;
	struct parser parser = { 0 };
	struct hdrmeta_error error;
	int status;

	add_group(&parser, global_options);
	for (int i = 0; i < MAX_OPTION_GROUPS; i++)
		add_group(&parser, options->command->options[i]);
	status = split(options, &parser, argc, argv);
	options->help |= !!parser.words[HELP][0];

	for (int i = 0; !status && !options->help && i < parser.count; i++) {
		if (!parser.words[i][0])
			continue;
		*given++ = parser.specs[i];
		status = store(options, parser.specs[i], parser.words[i]);
	}
	if (!status && hdrmeta_overrides_check(&options->overrides, &error))
		return value_error(options, &error);
	return status;
}

const struct option_spec *options_any_of(const struct options *options,
					 const struct option_spec *group)
{
	for (; group->name; group++) {
		for (size_t i = 0; options->given[i]; i++) {
			if (options->given[i] == group)
				return group;
		}
	}
	return NULL;
}

const struct config *options_config(const struct options *options)
{
	if (!options->config->path)
		hdrmeta_config_load(options->config, options->config_path, config_check);
	return options->config;
}
