// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/content-options.h"
#include "cli/operands.h"
#include "formats/formats.h"
#include "util/log.h"
#include "util/text.h"

const struct option_spec description_options[] = {
	{ "from", "FORMAT VALUE|FILE|-", "read the description; - is standard input" },
	{ "mastering", "VOLUME",
	  "a mastering tag, x265's G(x,y)B(x,y)... string, display or none" },
	{ "light-level", "CLL,FALL",
	  "MaxCLL and MaxFALL in cd/m² (0 is unknown), display or none" },
	{ "display", "N", "of several displays in the file of --from edid, the Nth" },
	{ "rtp-id", "ID", "the id of the RTP header element to read or write, 1 to 255" },
	{ 0 },
};

static bool is_format(const struct args *args, const char *option, const char *name)
{
	return args_has(args, option) && !strcasecmp(args_value(args, option), name);
}

int description_format_options(const struct args *args, struct hdrmeta_format_options *options)
{
	const char *id = args_value(args, "rtp-id");
	struct hdrmeta_error error;

	*options = (struct hdrmeta_format_options){ .flags = args_has(args, "rtp-two-byte") ?
								     HDRMETA_OPTION_RTP_TWO_BYTE :
								     0 };
	if (!id)
		return options->flags ? usage_error(args, "--rtp-two-byte needs --rtp-id") : 0;
	if (!is_format(args, "from", "rtp") && !is_format(args, "to", "rtp"))
		return usage_error(args, "--rtp-id is for the format rtp only");
	if (text_to_number(id, 1, "--rtp-id", &options->rtp_id, &error) || !options->rtp_id ||
	    options->rtp_id > UINT8_MAX)
		return usage_error(args, "--rtp-id must be from 1 to 255, not '%s'", id);
	return 0;
}

static int take_display(const char *source, const struct hdrmeta_display *display,
			const struct edid_choice *file, void *content, struct hdrmeta_error *error)
{
	(void)file;
	(void)error;
	for (uint32_t bit = 0; bit < 64; bit++) {
		if (display->warnings >> bit & 1 && hdrmeta_warning_message(bit))
			note("%s: %s", source, hdrmeta_warning_message(bit));
	}
	content_from_display(content, display);
	return 0;
}

static int read_display(const struct args *args, const char *source, struct content *content)
{
	struct args named = args_with_operand(args, (char **)&source);

	return visit_displays(&named, is_format(args, "from", "edid"), take_display, content);
}

static int read_source(const struct args *args, const char *format, const char *source,
		       const struct hdrmeta_format_options *options, struct content *content)
{
	bool is_file = !strcmp(source, "-") || !access(source, F_OK);
	struct hdrmeta_error error, cause;
	struct input input = { 0 };
	int ret = 0;

	if (formats_check(format, true, &error))
		return value_error(args, &error);

	if (is_file)
		ret = input_read(source, &input, &cause);
	else
		input = (struct input){ allocated(strdup(source)), strlen(source) };
	if (!ret)
		ret = formats_read(format, &input, !is_file, options, &content->description,
				   &cause);
	free(input.bytes);
	if (!ret)
		return 0;

	if (is_file)
		set_error(&error, cause.code, "%.100s: %.400s", source, cause.message);
	else if (ret == -EBADMSG && !strpbrk(source, " (={") && strpbrk(source, "./"))
		set_error(&error, cause.code, "there is no file '%.60s', and as a value: %.400s",
			  source, cause.message);
	else
		error = cause;
	return operand_failure(args, format, &error);
}

int description_from_args(const struct args *args, int first, struct content *content)
{
	const char *format = args_value(args, "from"), *source = args_second_value(args, "from");
	const char *signal = args->count > first ? args->operands[first] : NULL;
	const char *mastering = args_value(args, "mastering");
	const char *light = args_value(args, "light-level");
	struct hdrmeta_format_options options;
	struct hdrmeta_error error;
	int status = description_format_options(args, &options);

	*content = (struct content){ 0 };
	if (status)
		return status;
	if (args_has(args, "display") && !is_format(args, "from", "edid"))
		return usage_error(args, "--display goes with --from edid");
	if (args->count > first + 1)
		return usage_error(args, "'%s' is one operand too many", args->operands[first + 1]);
	if (!signal && !format && (!args_has(args, "to") || (!mastering && !light)))
		return usage_error(args, "give a signal (sdr, pq, hlg or a tag), or --from");

	if (is_format(args, "from", "edid") || is_format(args, "from", "connector"))
		status = read_display(args, source, content);
	else if (format)
		status = read_source(args, format, source, &options, content);
	if (status)
		return status;

	if ((signal && content_parse_signal(content, signal, &error)) ||
	    (mastering && content_parse_mastering(content, mastering, &error)) ||
	    (light && content_parse_light(content, light, &error)))
		return value_error(args, &error);
	return 0;
}

int description_to_request(const struct args *args, int first, struct hdrmeta_request *request)
{
	struct hdrmeta_error error;
	struct content content;
	int status = description_from_args(args, first, &content);

	if (!status && content_to_request(&content, request, &error))
		return operand_failure(args, NULL, &error);
	return status;
}
