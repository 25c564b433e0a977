// SPDX-License-Identifier: MIT
/* Dispatch and help, both from one table. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "util/log.h"

static const struct command *const commands[] = {
	&command_list, &command_show,	 &command_status, &command_set,
	&command_run,  &command_reset,	 &command_watch,  &command_convert,
	&command_tags, &command_pattern, &command_apply,  &command_plot,
	NULL,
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
	for (int i = 0; i < ARGS_MAX_GROUPS; i++)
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
	printf("  %-28sshow the version\n\n'hdrmeta COMMAND --help' has the rest.\n", "--version");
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

static int dispatch(int argc, char **argv)
{
	const struct command *command;
	const char *backend;
	bool wants_help = false;
	struct args args;
	int at, status;

	for (at = 1; at < argc && argv[at][0] == '-'; at++) {
		if (!strcmp(argv[at], "--version"))
			return printf("hdrmeta %s\n", hdrmeta_version()) < 0;
		wants_help |= !strcmp(argv[at], "--help") || !strcmp(argv[at], "-h");
		if (!strcmp(argv[at], "--backend"))
			at++;
	}
	if (at < argc && !strcmp(argv[at], "help")) {
		wants_help = true;
		at++;
	}
	if (at >= argc)
		return wants_help ? help() : usage_error(NULL, "no command is given");
	command = find_command(argv[at]);
	if (!command)
		return usage_error(NULL, "there is no command '%s'", argv[at]);

	status = args_parse(&args, command, argc, argv);
	if (status)
		return status;
	if (wants_help || args_has(&args, "help"))
		return command_help(command);
	backend = args_value(&args, "backend");
	if (backend && strcmp(backend, "module") != 0 && strcmp(backend, "drm") != 0)
		return usage_error(&args, "--backend is module or drm, not '%s'", backend);
	return command->run(&args);
}

int main(int argc, char **argv)
{
	int status = dispatch(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		return failure("cannot write the output: %s", strerror(errno));
	return status;
}
