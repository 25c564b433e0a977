// SPDX-License-Identifier: MIT
/* From the command line to a command. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli/help.h"
#include "commands/commands.h"
#include "util/nearest.h"

static const struct command *const commands[] = {
	&command_list,	&command_show,	&command_status,  &command_set,	   &command_run,
	&command_reset, &command_watch, &command_convert, &command_tags,   &command_pattern,
	&command_apply, &command_plot,	&command_repair,  &command_report, NULL,
};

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
		return options->help ? help_tool(commands) :
				       unknown_command(options, argc > 1 ? argv[1] : "-");
	options->command = find_command(argv[at]);
	if (!options->command)
		return unknown_command(options, argv[at]);

	status = options_parse(options, argc, argv);
	if (status)
		return status;
	return options->help ? help_command(options->command) : options->command->run(options);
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
