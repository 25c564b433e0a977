/* SPDX-License-Identifier: MIT */
/* The command line. One description of each option serves the parser and the help. */
#ifndef TOOL_CLI_OPTIONS_H
#define TOOL_CLI_OPTIONS_H

#include <stdbool.h>

#define ARGS_MAX_GROUPS 6
#define ARGS_MAX_OPTIONS 48

/*
 * @value is NULL for a flag, else the value's name in the help. An option whose
 * @value is two words takes two. A list of options ends with a zeroed one.
 */
struct option_spec {
	const char *name;
	const char *value;
	const char *help;
};

struct args;

/* @run returns the exit status. With @takes_command, what follows -- is not operands. */
struct command {
	const char *name;
	const char *usage;
	const char *summary;
	const struct option_spec *options[ARGS_MAX_GROUPS];
	bool takes_command;
	int (*run)(const struct args *args);
};

struct args {
	const struct command *command;
	char **operands;
	int count;
	char **tail; /* what follows --, ending in NULL; NULL if there is nothing */
	struct {
		const struct option_spec *spec;
		const char *values[2];
	} options[ARGS_MAX_OPTIONS];
	int option_count;
};

/* Every command takes these, before or after its name. */
extern const struct option_spec global_options[];

/* Returns 0 or an exit status. The words of @argv are reordered, and @args points at them. */
int args_parse(struct args *args, const struct command *command, int argc, char **argv);

/* @args with *@operand as the only operand. */
struct args args_with_operand(const struct args *args, char **operand);

bool args_has(const struct args *args, const char *name);
/* NULL if the option was not given. */
const char *args_value(const struct args *args, const char *name);
const char *args_second_value(const struct args *args, const char *name);

#endif
