// SPDX-License-Identifier: MIT
#include "cli/content-options.h"
#include "commands/commands.h"
#include "config/config.h"
#include "display/overrides.h"
#include "formats/formats.h"
#include "util/log.h"

static int check_usage(const struct args *args, const struct content *content)
{
	if (content->is_display)
		return 0;
	if (content->from_display)
		return usage_error(args,
				   "'display' needs --from edid FILE or --from connector NAME");
	for (const struct option_spec *spec = override_options; spec->name; spec++) {
		if (args_has(args, spec->name))
			return usage_error(args,
					   "--%s needs --from edid FILE or --from connector NAME",
					   spec->name);
	}
	return 0;
}

static int run(const struct args *args)
{
	const char *format = args_value(args, "to");
	struct hdrmeta_format_options options;
	struct hdrmeta_error error;
	struct content content;
	int status;

	if (args_has(args, "list")) {
		formats_list();
		return 0;
	}
	if (!format)
		return usage_error(args, "give --to FORMAT; 'hdrmeta convert --list' shows them");
	if (formats_check(format, false, &error))
		return value_error(args, &error);

	status = description_format_options(args, &options);
	if (!status)
		status = description_from_args(args, 0, &content);
	if (!status)
		status = check_usage(args, &content);
	if (!status && formats_write(format, &content, args_has(args, "binary"), &options, &error))
		return failure("cannot write %s: %s", format, error.message);
	return status;
}

static const struct option_spec options[] = {
	{ "to", "FORMAT", "the format to write" },
	{ "list", NULL, "list the formats" },
	{ "binary", NULL, "write bytes as they are, and not as hex" },
	{ "rtp-two-byte", NULL, "use RTP's two-byte header, even where one byte would do" },
	{ 0 },
};

const struct command command_convert = {
	.name = "convert",
	.usage = "DESCRIPTION [OPTION...] --to FORMAT\n" DESCRIPTION_USAGE,
	.summary = "write a description of content or of a display in another format",
	.options = { options, description_options, override_options, config_options },
	.run = run,
};
