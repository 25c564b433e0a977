// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "config/rule.h"
#include "content/content.h"
#include "display/overrides.h"
#include "util/base.h"
#include "util/text.h"

/* A key is named as the option that does the same. */
static const struct {
	const char *name;
	uint32_t override;
} keys[RULE_KEYS] = {
	[KEY_SIGNAL] = { "signal", 0 },
	[KEY_MASTERING] = { "mastering", 0 },
	[KEY_LIGHT_LEVEL] = { "light-level", 0 },
	[KEY_COLORSPACE] = { "colorspace", 0 },
	[KEY_MAX_BPC] = { "max-bpc", 0 },
	[KEY_RANGE] = { "range", 0 },
	[KEY_COLOR_FORMAT] = { "color-format", 0 },
	[KEY_EOTFS] = { "eotfs", HDRMETA_OVERRIDE_EOTFS },
	[KEY_PRIMARIES] = { "primaries", HDRMETA_OVERRIDE_PRIMARIES },
	[KEY_MAX_LUMINANCE] = { "max-luminance", HDRMETA_OVERRIDE_MAX },
	[KEY_MIN_LUMINANCE] = { "min-luminance", HDRMETA_OVERRIDE_MIN },
	[KEY_FRAME_AVERAGE] = { "frame-average", HDRMETA_OVERRIDE_FRAME_AVERAGE },
	[KEY_NO_VENDOR_BLOCKS] = { "no-vendor-blocks", 0 },
	[KEY_NO_HDR] = { "no-hdr", 0 },
};

static const char *key_name(uint32_t key)
{
	return key < RULE_KEYS ? keys[key].name : NULL;
}

int rule_find_key(const char *name, struct hdrmeta_error *error)
{
	for (int key = 0; key < RULE_KEYS; key++) {
		if (!strcasecmp(name, keys[key].name))
			return key;
	}
	return set_error(error, EINVAL, "there is no key '%s'; the keys are %s", name,
			 text_bits(UINT64_MAX, key_name).s);
}

/* 1 for yes, 0 for no or unset, or an error. */
static int is_on(const struct rule *rule, enum rule_key key, struct hdrmeta_error *error)
{
	static const char *const words[] = { "no", "yes", "false", "true", "off", "on", "0", "1" };
	const char *value = rule->values[key] ? rule->values[key] : "no";

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (!strcasecmp(value, words[i]))
			return (int)(i % 2);
	}
	return set_error(error, EINVAL, "%s must be yes or no, not '%s'", keys[key].name, value);
}

int rule_add_overrides(const struct rule *rule, struct hdrmeta_overrides *overrides,
		       struct hdrmeta_error *error)
{
	int no_vendor_blocks = is_on(rule, KEY_NO_VENDOR_BLOCKS, error);
	int no_hdr = is_on(rule, KEY_NO_HDR, error), ret = 0;
	uint32_t given = overrides->flags;

	if (no_vendor_blocks < 0 || no_hdr < 0)
		return -EINVAL;
	if (no_vendor_blocks)
		overrides->flags |= HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS;
	for (int key = 0; !ret && key < RULE_KEYS; key++) {
		if (rule->values[key] && keys[key].override & ~given)
			ret = overrides_parse(overrides, keys[key].override, keys[key].name,
					      rule->values[key], error);
	}
	if (!ret && no_hdr && !(given & HDRMETA_OVERRIDE_EOTFS))
		ret = overrides_parse(overrides, HDRMETA_OVERRIDE_EOTFS, "no-hdr", "sdr", error);
	return ret ? ret : hdrmeta_overrides_check(overrides, error);
}

static int read_name(const struct rule *rule, enum rule_key key,
		     const char *(*name)(uint32_t number), uint32_t *number,
		     struct hdrmeta_error *error)
{
	return rule->values[key] ?
		       text_to_name(rule->values[key], name, keys[key].name, number, error) :
		       0;
}

int rule_to_request(const struct rule *rule, struct hdrmeta_request *request,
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
	     text_to_number(values[KEY_MAX_BPC], 1, "max-bpc", &request->max_bpc, error)) ||
	    rule_add_overrides(rule, &request->overrides, error) ||
	    hdrmeta_request_check(request, error))
		return -error->code;
	request->encoding = encoding;
	return 0;
}
