// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "conf/rule.h"
#include "core/base.h"
#include "fail.h"
#include "text/overrides.h"
#include "text/words.h"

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
	[KEY_DEFAULT_MAX_LUMINANCE] = { "default-max-luminance", HDRMETA_OVERRIDE_MAX },
	[KEY_MIN_LUMINANCE] = { "min-luminance", HDRMETA_OVERRIDE_MIN },
	[KEY_FRAME_AVERAGE] = { "frame-average", HDRMETA_OVERRIDE_FRAME_AVERAGE },
	[KEY_NO_VENDOR_BLOCKS] = { "no-vendor-blocks", 0 },
	[KEY_NO_HDR] = { "no-hdr", 0 },
};

const char *hdrmeta_rule_key_name(enum rule_key key)
{
	return keys[key].name;
}

int hdrmeta_rule_find_key(const char *name, struct hdrmeta_error *error)
{
	char names[256] = "";

	for (int key = 0; key < RULE_KEYS; key++) {
		size_t used = strlen(names);

		if (hdrmeta_text_is(name, keys[key].name))
			return key;
		snprintf(names + used, sizeof(names) - used, "%s%s", key ? ", " : "",
			 keys[key].name);
	}
	return hdrmeta_fail(error, EINVAL, "there is no key '%s'; the keys are %s", name, names);
}

/* 1 for yes, 0 for no or unset, or an error. */
static int is_on(const struct rule *rule, enum rule_key key, struct hdrmeta_error *error)
{
	static const char *const words[] = { "no", "yes", "false", "true", "off", "on", "0", "1" };
	const char *value = rule->values[key] ? rule->values[key] : "no";

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (hdrmeta_text_is(value, words[i]))
			return (int)(i % 2);
	}
	return hdrmeta_fail(error, EINVAL, "%s must be yes or no, not '%s'", keys[key].name, value);
}

/* A vendor's block gives the peak only where no other block does. */
static bool states_peak(const struct rule *rule, uint32_t flags)
{
	if (flags & HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS)
		return rule->peak_source == HDRMETA_SOURCE_CTA ||
		       rule->peak_source == HDRMETA_SOURCE_DISPLAYID;
	return rule->peak_source;
}

int hdrmeta_rule_add_overrides(const struct rule *rule, struct hdrmeta_overrides *overrides,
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
		if (rule->values[key] && keys[key].override & ~overrides->flags &&
		    (key != KEY_DEFAULT_MAX_LUMINANCE || !states_peak(rule, overrides->flags)))
			ret = hdrmeta_overrides_parse(overrides, keys[key].override, keys[key].name,
						      rule->values[key], error);
	}
	if (no_hdr && !(given & HDRMETA_OVERRIDE_EOTFS)) {
		overrides->flags |= HDRMETA_OVERRIDE_EOTFS;
		overrides->eotfs = BIT(HDRMETA_EOTF_SDR);
	}
	return ret ? ret : hdrmeta_overrides_check(overrides, error);
}
