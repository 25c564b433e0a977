/* SPDX-License-Identifier: MIT */
/* The command line, as typed values. An option's one row serves the parser and the help. */
#ifndef TOOL_CLI_OPTIONS_H
#define TOOL_CLI_OPTIONS_H

#include "config/config.h"
#include "util/log.h"

#define EXIT_USAGE 2
#define MAX_OPTION_GROUPS 7
#define MAX_OPTIONS 48
#define MAX_EXAMPLES 2
#define MAX_LIST 64

/* What is not given is 0. Only cli/ and commands/ see this. */
struct options {
	const struct command *command;
	char **operands;
	int count;
	char **tail; /* what follows --, ending in NULL; NULL if there is nothing */
	const struct option_spec *given[MAX_OPTIONS + 1]; /* ends in NULL */

	bool help, json;
	enum hdrmeta_backend backend;
	const char *config_path;
	struct config *config; /* for options_config() */

	/* Displays */
	bool edid_files;
	uint32_t display_number;
	struct hdrmeta_overrides overrides;

	/* Content */
	struct {
		const char *format, *source;
	} from;
	const char *to, *mastering, *light;
	struct hdrmeta_format_options format;

	/* Signalling */
	char connector[64]; /* see cli/target.h */
	uint32_t flags; /* HDRMETA_SET_* */
	uint32_t colorspace, max_bpc, for_ms;
	struct hdrmeta_encoding encoding;

	/* Those of one or two commands */
	const char *output, *save;
	const char *modes[MAX_LIST + 1];
	bool binary, check, color_tables, create, history, list, no_ycbcr, wait;
	unsigned int depth;
	int width, height;
};

/* The headings of a command's help, in their order. */
enum topic {
	TOPIC_COMMON,
	TOPIC_CONTENT,
	TOPIC_SETTING,
	TOPIC_LINK,
	TOPIC_CORRECTIONS,
	TOPIC_OTHER,
	TOPIC_COUNT,
};

/*
 * @value is NULL for a flag, else the value's name in the help. An option whose @value is
 * two words takes two. One whose @value ends in "..." takes the words up to the next option,
 * and may be given again. A group of options ends with a zeroed one. The option goes to:
 *
 *   .read = function     which returns 0 or an exit status
 *   .override = flag     that HDRMETA_OVERRIDE_* of the overrides
 *   BITS(member, bits)   those bits of a uint32_t
 *   INTO(member)         a bool, or for each word of a value a const char *. A list of
 *                        them ends in NULL, and has room for MAX_LIST
 */
struct option_spec {
	const char *name, *value, *help;
	enum topic topic;
	int (*read)(struct options *options, const char *text);
	uint32_t override, bits;
	size_t offset;
};

#define INTO(member) .offset = offsetof(struct options, member)
#define BITS(member, mask) .bits = (mask), INTO(member)

/*
 * Each of @examples is what follows the command's name. @run returns the exit status. With
 * @takes_command, what follows -- is not operands.
 */
struct command {
	const char *name, *usage, *summary, *examples[MAX_EXAMPLES];
	const struct option_spec *options[MAX_OPTION_GROUPS];
	bool takes_command;
	int (*run)(const struct options *options);
};

/* Every command takes these, before or after its name. */
extern const struct option_spec global_options[];

/*
 * Fills in @options for the command that it has, and returns 0 or an exit status. If help
 * is asked for, no value is looked at. @argv is reordered, and @options points into it.
 */
int options_parse(struct options *options, int argc, char **argv);

/* The first of @group that was given, or NULL. */
const struct option_spec *options_any_of(const struct options *options,
					 const struct option_spec *group);

/* hdrmeta.conf, which is loaded at the first call. Make that before a card is open. */
const struct config *options_config(const struct options *options);

/* Each returns the exit status. This one points to the command's help. */
PRINTF_LIKE(2, 3) int usage_error(const struct options *options, const char *format, ...);
/* For an option's value: wrong usage if it is malformed, a failure if out of range. */
int value_error(const struct options *options, const struct hdrmeta_error *error);

#endif
