// SPDX-License-Identifier: MIT
/* hdrmeta convert: writing a description in another format. */
#include "cli/content-options.h"
#include "commands/commands.h"
#include "formats/formats.h"

static int check_usage(const struct options *options, const struct content *content)
{
	const struct option_spec *override = options_any_of(options, override_options);

	if (content->is_display)
		return 0;
	if (content->from_display)
		return usage_error(options,
				   "'display' needs --from edid FILE or --from connector NAME");
	if (override)
		return usage_error(options, "--%s needs --from edid FILE or --from connector NAME",
				   override->name);
	return 0;
}

static int run(const struct options *options)
{
	const char *format = options->to;
	struct hdrmeta_error error;
	struct content content;
	int status;

	if (options->list) {
		formats_list();
		return 0;
	}
	if (!format)
		return usage_error(options,
				   "give --to FORMAT; 'hdrmeta convert --list' shows them");
	if (formats_check(format, false, &error))
		return value_error(options, &error);

	status = content_from_options(options, 0, &content);
	if (!status)
		status = check_usage(options, &content);
	if (!status && formats_write(format, &content, options->binary, &options->format, &error))
		return failure("cannot write %s: %s", format, error.message);
	return status;
}

static const struct option_spec own_options[] = {
	{ "to", "FORMAT", "the format to write", INTO(to) },
	{ "list", NULL, "list the formats", INTO(list) },
	{ "binary", NULL, "write bytes as they are, and not as hex", INTO(binary) },
	{ "rtp-two-byte", NULL, "use RTP's two-byte header, even where one byte would do",
	  TOPIC_OTHER, BITS(format.flags, HDRMETA_OPTION_RTP_TWO_BYTE) },
	{ 0 },
};

const struct command command_convert = {
	.name = "convert",
	.usage = "DESCRIPTION [OPTION...] --to FORMAT\n" DESCRIPTION_USAGE,
	.summary = "write a film's or a display's HDR metadata in another format",
	.examples = { "film.mkv --to x265-params", "pq --light-level 900,250 --to infoframe" },
	.options = { own_options, content_options, override_options, config_options },
	.run = run,
};
