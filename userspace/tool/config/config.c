// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "config/config.h"
#include "content/content.h"
#include "util/base.h"
#include "util/log.h"
#include "util/text.h"

static int read_name(const struct rule *rule, enum rule_key key,
		     const char *(*name)(uint32_t number), uint32_t *number,
		     struct hdrmeta_error *error)
{
	return rule->values[key] ? text_to_name(rule->values[key], name, hdrmeta_rule_key_name(key),
						number, error) :
				   0;
}

int config_to_request(const struct rule *rule, struct hdrmeta_request *request,
		      struct hdrmeta_error *error)
{
	const char *const *values = rule->values;
	struct hdrmeta_encoding encoding = { 0 };
	struct content content = { 0 };

	*request = (struct hdrmeta_request){ 0 };
	if ((values[KEY_SIGNAL] && content_parse_signal(&content, values[KEY_SIGNAL], error)) ||
	    (values[KEY_MASTERING] &&
	     content_parse_mastering(&content, values[KEY_MASTERING], error)) ||
	    (values[KEY_LIGHT_LEVEL] &&
	     content_parse_light(&content, values[KEY_LIGHT_LEVEL], error)) ||
	    (values[KEY_SIGNAL] && content_to_request(&content, request, error)) ||
	    read_name(rule, KEY_COLORSPACE, hdrmeta_colorspace_name, &request->colorspace, error) ||
	    read_name(rule, KEY_RANGE, hdrmeta_rgb_range_name, &encoding.range, error) ||
	    read_name(rule, KEY_COLOR_FORMAT, hdrmeta_pixels_name, &encoding.pixels, error) ||
	    (values[KEY_MAX_BPC] &&
	     hdrmeta_text_to_number(values[KEY_MAX_BPC], 1, "max-bpc", &request->max_bpc, error)) ||
	    hdrmeta_rule_add_overrides(rule, &request->overrides, error) ||
	    hdrmeta_request_check(request, error))
		return -error->code;
	request->encoding = encoding;
	return 0;
}

/* Earlier releases passed over much of the text around a volume, and such a file must open. */
static void trim_volume(char *value, unsigned int line)
{
	char *start = strchr(value, '('), *end = start;
	struct hdrmeta_description read;

	if (!start ||
	    (hdrmeta_description_read(&read, "x265", value, strlen(value), NULL, NULL) >= 0 &&
	     read.flags == HDRMETA_HAS_MASTERING))
		return;
	while (start > value && strchr("RGBWPLrgbwpl", start[-1]))
		start--;
	for (int groups = 0; end && groups < 5; groups++)
		end = strchr(end + 1, ')');
	if (!end || hdrmeta_description_read(&read, "x265", start, (size_t)(end + 1 - start), NULL,
					     NULL) < 0)
		return;
	note("warning: line %u of the configuration: mastering: "
	     "only the mastering volume is used, and the rest is ignored",
	     line);
	end[1] = '\0';
	memmove(value, start, strlen(start) + 1);
}

int config_check(const struct section *section, enum rule_key key, char *value,
		 struct hdrmeta_error *error)
{
	struct hdrmeta_request request;
	struct hdrmeta_error doubt;

	if (key == KEY_MASTERING)
		trim_volume(value, section->lines[key]);
	if (config_to_request(&section->rule, &request, error))
		return -error->code;
	/* A file that has opened once must always open, so this is only a warning. */
	if (key == KEY_LIGHT_LEVEL && content_judge_light(value, &doubt))
		note("warning: line %u of the configuration: light-level: %s", section->lines[key],
		     doubt.message);
	return 0;
}

int config_correct_request(const struct config *config, const struct rule *rule,
			   struct hdrmeta_request *request, struct hdrmeta_error *error)
{
	struct hdrmeta_overrides *overrides = &request->overrides;
	uint32_t given = overrides->flags;
	int ret = hdrmeta_config_correct(config, rule, overrides, error);

	if (ret || request->flags & (HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FALL_BACK))
		return ret;
	/* The library would blame the display. */
	if (overrides->flags & ~given & HDRMETA_OVERRIDE_EOTFS &&
	    !(overrides->eotfs & 1U << request->eotf))
		return set_error(error, EINVAL,
				 "%s says that this display does not take %s; "
				 "--force sends it anyway",
				 config->path, text_eotf(request->eotf));
	return 0;
}
