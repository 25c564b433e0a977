// SPDX-License-Identifier: MIT
#include <assert.h>
#include <getopt.h>
#include <string.h>

#include "cli/options.h"
#include "util/log.h"

#define OPERAND 1
#define FIRST_OPTION 256

const struct option_spec global_options[] = {
	{ "backend", "module|drm", "the way to the GPU; by default the module, if it is loaded" },
	{ "help", NULL, "show the help" },
	{ 0 },
};

static void add_options(struct args *args, struct option *table, const struct option_spec *spec)
{
	for (; spec && spec->name; spec++) {
		int i = args->option_count++;

		assert(i < ARGS_MAX_OPTIONS);
		args->options[i].spec = spec;
		table[i] = (struct option){ spec->name,
					    spec->value ? required_argument : no_argument, NULL,
					    FIRST_OPTION + i };
	}
}

static int take_option(struct args *args, int index, int argc, char **argv)
{
	const struct option_spec *spec = args->options[index].spec;
	const char **values = args->options[index].values;

	if (values[0] && spec->value)
		return usage_error(args, "--%s is given twice", spec->name);
	values[0] = spec->value ? optarg : "";
	if (spec->value && strchr(spec->value, ' ')) {
		if (optind >= argc || !strncmp(argv[optind], "--", 2))
			return usage_error(args, "--%s needs %s", spec->name, spec->value);
		values[1] = argv[optind++];
	}
	return 0;
}

static int wrong_option(const struct args *args, int found, const char *word)
{
	const struct option_spec *spec;

	if (optopt >= FIRST_OPTION) {
		spec = args->options[optopt - FIRST_OPTION].spec;
		return usage_error(args, "--%s %s %s", spec->name, found == ':' ? "needs" : "takes",
				   found == ':' ? spec->value : "no value");
	}
	if (optopt)
		return usage_error(args, "%s has no option -%c", args->command->name, optopt);
	return usage_error(args, "%s has no option %s", args->command->name, word);
}

int args_parse(struct args *args, const struct command *command, int argc, char **argv)
{
	struct option table[ARGS_MAX_OPTIONS + 1] = { 0 };
	int found, status = 0;

	*args = (struct args){ .command = command, .operands = argv };
	add_options(args, table, global_options);
	for (int i = 0; i < ARGS_MAX_GROUPS; i++)
		add_options(args, table, command->options[i]);

	while (!status && (found = getopt_long(argc, argv, "-:h", table, NULL)) != -1) {
		if (found == OPERAND)
			argv[args->count++] = optarg;
		else if (found == 'h')
			status = take_option(args, 1 /* --help */, argc, argv);
		else if (found >= FIRST_OPTION)
			status = take_option(args, found - FIRST_OPTION, argc, argv);
		else
			status = wrong_option(args, found, argv[optind - 1]);
	}
	if (status)
		return status;

	if (command->takes_command && optind < argc)
		args->tail = argv + optind;
	while (!command->takes_command && optind < argc)
		argv[args->count++] = argv[optind++];

	/* The first operand is the command's own name. */
	args->operands++;
	args->count--;
	return 0;
}

struct args args_with_operand(const struct args *args, char **operand)
{
	struct args copy = *args;

	copy.operands = operand;
	copy.count = 1;
	return copy;
}

static const char *value(const struct args *args, const char *name, int which)
{
	for (int i = 0; i < args->option_count; i++) {
		if (!strcmp(args->options[i].spec->name, name))
			return args->options[i].values[which];
	}
	return NULL;
}

bool args_has(const struct args *args, const char *name)
{
	return value(args, name, 0);
}

const char *args_value(const struct args *args, const char *name)
{
	return value(args, name, 0);
}

const char *args_second_value(const struct args *args, const char *name)
{
	return value(args, name, 1);
}
