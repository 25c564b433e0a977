// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "cli/help.h"

#define HELP_COLUMN 30

static const char *const headings[TOPIC_COUNT] = {
	[TOPIC_COMMON] = "Options",
	[TOPIC_CONTENT] = "What the content is",
	[TOPIC_SETTING] = "When the signal is set",
	[TOPIC_LINK] = "What the cable carries",
	[TOPIC_CORRECTIONS] = "Corrections to the display's EDID",
	[TOPIC_OTHER] = "Other options",
};

static void print_option(const struct option_spec *spec)
{
	int width = printf("  --%s %s", spec->name, spec->value ? spec->value : "");

	printf("%*s%s\n", width < HELP_COLUMN - 2 ? HELP_COLUMN - width : 2, "", spec->help);
}

/* Returns whether the topic's heading has been printed by now. */
static bool print_group(const struct option_spec *spec, enum topic topic, bool has_heading)
{
	for (; spec && spec->name; spec++) {
		if (spec->topic != topic)
			continue;
		if (!has_heading)
			printf("\n%s:\n", headings[topic]);
		has_heading = true;
		print_option(spec);
	}
	return has_heading;
}

int help_command(const struct command *command)
{
	printf("hdrmeta %s: %s\n\nUsage: hdrmeta %s %s\n\nExamples:\n", command->name,
	       command->summary, command->name, command->usage);
	for (int i = 0; i < MAX_EXAMPLES && command->examples[i]; i++)
		printf("  hdrmeta %s %s\n", command->name, command->examples[i]);
	for (enum topic topic = TOPIC_COMMON; topic < TOPIC_COUNT; topic++) {
		bool has_heading = false;

		for (int i = 0; i < MAX_OPTION_GROUPS; i++)
			has_heading = print_group(command->options[i], topic, has_heading);
		print_group(global_options, topic, has_heading);
	}
	return 0;
}

int help_tool(const struct command *const *commands)
{
	printf("hdrmeta finds out what a display can show, and tells it what it is being sent.\n\n"
	       "Usage: hdrmeta COMMAND [OPTION...] [OPERAND...]\n\nCommands:\n");
	for (int i = 0; commands[i]; i++)
		printf("  %-9s %s\n", commands[i]->name, commands[i]->summary);
	printf("\nOptions:\n");
	for (const struct option_spec *spec = global_options; spec->name; spec++)
		print_option(spec);
	print_option(&(struct option_spec){ .name = "version", .help = "show the version" });
	printf("\n'hdrmeta COMMAND --help' has the options, and 'man hdrmeta' the terms.\n");
	return 0;
}
