// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/content-options.h"
#include "cli/operands.h"
#include "formats/formats.h"
#include "formats/video.h"
#include "output/failure.h"

static bool is_format(const char *given, const char *name)
{
	return given && !strcasecmp(given, name);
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

static int read_display(const struct options *options, struct content *content)
{
	struct options one = operands_only(options, (char **)&options->from.source);

	one.edid_files = is_format(options->from.format, "edid");
	return visit_displays(&one, take_display, content);
}

static int read_film(const struct options *options, const char *path, uint32_t replaced,
		     struct content *content)
{
	struct hdrmeta_error error;

	if (format_read_video(path, replaced, &content->description, &error))
		return operand_failure(options->json, path, &error);
	return 0;
}

static int read_source(const struct options *options, uint32_t replaced, struct content *content)
{
	const char *format = options->from.format, *source = options->from.source;
	bool is_file = !strcmp(source, "-") || !access(source, F_OK);
	struct hdrmeta_error error, cause;
	struct input input = { 0 };
	int ret = 0;

	if (formats_check(format, true, &error))
		return value_error(options, &error);

	if (is_file)
		ret = hdrmeta_input_read(source, &input, &cause);
	else
		input = (struct input){ allocated(strdup(source)), strlen(source) };
	if (!ret)
		ret = formats_read(format, &input, !is_file, replaced, &options->format,
				   &content->description, &cause);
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
	return operand_failure(options->json, format, &error);
}

/* A tag wins over a file of the same name. A dot or a slash means a file, but for BT.2020. */
static bool names_film(const char *word)
{
	struct content scratch = { 0 };
	struct hdrmeta_error error;

	if (hdrmeta_tag_find(word, NULL) || !content_parse_signal(&scratch, word, &error))
		return false;
	return !access(word, F_OK) || (strpbrk(word, "./") && strncasecmp(word, "BT.", 3) != 0);
}

static bool is_sei(const char *format)
{
	return format && !strncasecmp(format, "sei", 3);
}

/* SEI messages hold no signal, so a tag beside them stands for the parameter sets. */
static void keep_preferred_transfer(struct content *content, const char *signal, uint8_t preferred)
{
	struct hdrmeta_cicp *cicp = &content->description.cicp;
	struct hdrmeta_request request = { 0 };

	if (!preferred || preferred == cicp->transfer)
		return;
	hdrmeta_description_to_request(&content->description, &request, NULL);
	if (request.eotf == HDRMETA_EOTF_SDR && hdrmeta_tag_find(signal, NULL))
		cicp->preferred_transfer = preferred;
	else
		note("sei: %s replaces the preferred transfer %u of SEI 147", signal, preferred);
}

static int replace_parts(const struct options *options, const char *signal, struct content *content)
{
	uint8_t preferred = content->description.cicp.preferred_transfer;
	const char *mastering = options->mastering, *light = options->light;
	struct hdrmeta_error error;

	if ((signal && content_parse_signal(content, signal, &error)) ||
	    (mastering && content_parse_mastering(content, mastering, &error)) ||
	    (light && (content_remark("light-level", content_judge_light(light, &error), &error) ||
		       content_parse_light(content, light, &error))))
		return value_error(options, &error);
	if (signal && is_sei(options->from.format))
		keep_preferred_transfer(content, signal, preferred);
	return 0;
}

int content_from_options(const struct options *options, int first, struct content *content)
{
	const char *signal = options->count > first ? options->operands[first] : NULL;
	const char *format = options->from.format;
	const char *mastering = options->mastering, *light = options->light;
	const char *film = NULL;
	uint32_t replaced;
	int status = 0;

	*content = (struct content){ 0 };
	if (options->format.flags && !options->format.rtp_id)
		return usage_error(options, "--rtp-two-byte needs --rtp-id");
	if (options->format.rtp_id && !is_format(format, "rtp") && !is_format(options->to, "rtp"))
		return usage_error(options, "--rtp-id is for the format rtp only");
	if (options->display_number && !is_format(format, "edid"))
		return usage_error(options, "--display needs --from edid");
	if (options->count > first + 1)
		return usage_error(options, "'%s' is one operand too many",
				   options->operands[first + 1]);
	if (!signal && !format && (!options->to || (!mastering && !light)))
		return usage_error(options,
				   "give a signal (sdr, pq for HDR10, hlg or a tag), a film, "
				   "or --from");

	if (signal && options->to && hdrmeta_is_connector_name(signal) && access(signal, F_OK))
		return usage_error(options, "for a connector's display, give --from connector %s",
				   signal);

	if (signal && !format && names_film(signal)) {
		film = signal;
		signal = NULL;
	}
	replaced = (signal && !is_sei(format) ? HDRMETA_HAS_CICP : 0) |
		   (mastering ? HDRMETA_HAS_MASTERING : 0) | (light ? HDRMETA_HAS_LIGHT : 0);
	if (film || is_format(format, "video"))
		status = read_film(options, film ? film : options->from.source, replaced, content);
	else if (is_format(format, "edid") || is_format(format, "connector"))
		status = read_display(options, content);
	else if (format)
		status = read_source(options, replaced, content);
	return status ? status : replace_parts(options, signal, content);
}
