// SPDX-License-Identifier: MIT
/* Dispatch and help, both from one table. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "util/nearest.h"

static const struct command *const commands[] = {
	&command_list,	&command_show,	&command_status,  &command_set,	   &command_run,
	&command_reset, &command_watch, &command_convert, &command_tags,   &command_pattern,
	&command_apply, &command_plot,	&command_repair,  &command_report, NULL,
};

static void print_options(const struct option_spec *spec)
{
	for (; spec && spec->name; spec++) {
		int width = printf("  --%s %s", spec->name, spec->value ? spec->value : "");

		if (width > 28)
			printf("\n%30s%s\n", "", spec->help);
		else
			printf("%*s%s\n", 30 - width, "", spec->help);
	}
}

static int command_help(const struct command *command)
{
	printf("hdrmeta %s: %s\n\nUsage: hdrmeta %s %s\n\nOptions:\n", command->name,
	       command->summary, command->name, command->usage);
	for (int i = 0; i < MAX_OPTION_GROUPS; i++)
		print_options(command->options[i]);
	print_options(global_options);
	return 0;
}

static int help(void)
{
	printf("hdrmeta finds out what a display can show, and tells it what it is being sent.\n\n"
	       "Usage: hdrmeta COMMAND [OPTION...] [OPERAND...]\n\nCommands:\n");
	for (int i = 0; commands[i]; i++)
		printf("  %-9s %s\n", commands[i]->name, commands[i]->summary);
	printf("\nOptions:\n");
	print_options(global_options);
	printf("  %-28sshow the version\n\n", "--version");
	printf("See 'hdrmeta COMMAND --help' for the options, and 'man hdrmeta' for the terms.\n");
	return 0;
}

static const struct command *find_command(const char *name)
{
	for (int i = 0; commands[i]; i++) {
		if (!strcmp(commands[i]->name, name))
			return commands[i];
	}
	return NULL;
}

static int unknown_command(const struct options *options, const char *word)
{
	struct nearest nearest = { .typed = word }, option = { .typed = word + strspn(word, "-") };

	for (int i = 0; commands[i]; i++)
		nearest_consider(&nearest, commands[i]->name);
	nearest_consider(&nearest, "help");
	nearest_consider(&option, "version");
	for (const struct option_spec *spec = global_options; spec->name; spec++)
		nearest_consider(&option, spec->name);
	if (word[0] == '-')
		return usage_error(options, "no command is given%s",
				   option.cost || word[1] != '-' ? nearest_hint(&option, "--").s :
								   "");
	return usage_error(
		options, "there is no command '%s'%s", word,
		(nearest.name ? nearest_hint(&nearest, "") : nearest_hint(&option, "--")).s);
}

static int dispatch(struct options *options, int argc, char **argv)
{
	int at, status;

	for (at = 1; at < argc && argv[at][0] == '-'; at++) {
		if (!strcmp(argv[at], "--version"))
			return printf("hdrmeta %s\n", hdrmeta_version()) < 0;
		options->help |= !strcmp(argv[at], "--help") || !strcmp(argv[at], "-h");
		if (!strcmp(argv[at], "--backend"))
			at++;
	}
	if (at < argc && !strcmp(argv[at], "help")) {
		options->help = true;
		at++;
	}
	if (at >= argc)
		return options->help ? help() : unknown_command(options, argc > 1 ? argv[1] : "-");
	options->command = find_command(argv[at]);
	if (!options->command)
		return unknown_command(options, argv[at]);

	status = options_parse(options, argc, argv);
	if (status)
		return status;
	return options->help ? command_help(options->command) : options->command->run(options);
}

int main(int argc, char **argv)
{
	struct config config = { 0 };
	struct options options = { .config = &config };
	int status = dispatch(&options, argc, argv);

	hdrmeta_config_free(&config);
	if (fflush(stdout) || ferror(stdout))
		return failure("cannot write the output: %s", strerror(errno));
	return status;
}
