/* SPDX-License-Identifier: MIT */
/* The keys of a section of hdrmeta.conf, and the corrections that their values make. */
#ifndef HDRMETA_CONF_RULE_H
#define HDRMETA_CONF_RULE_H

#include "hdrmeta.h"

enum rule_key {
	/* These are for the tool to understand. */
	KEY_SIGNAL,
	KEY_MASTERING,
	KEY_LIGHT_LEVEL,
	KEY_COLORSPACE,
	KEY_MAX_BPC,
	KEY_RANGE,
	KEY_COLOR_FORMAT,
	/* The rest correct the EDID. */
	KEY_EOTFS,
	KEY_PRIMARIES,
	KEY_MAX_LUMINANCE,
	KEY_DEFAULT_MAX_LUMINANCE,
	KEY_MIN_LUMINANCE,
	KEY_FRAME_AVERAGE,
	KEY_NO_VENDOR_BLOCKS,
	KEY_NO_HDR,
	RULE_KEYS
};

/* @values are as they were written, and NULL is unset. @peak_source is the EDID's. */
struct rule {
	const char *values[RULE_KEYS];
	enum hdrmeta_source peak_source;
};

const char *hdrmeta_rule_key_name(enum rule_key key);

/* The key of that name, in any letter case; or a negative errno. */
int hdrmeta_rule_find_key(const char *name, struct hdrmeta_error *error);

/* Adds the corrections in @rule to @overrides, but for those that are already set. */
int hdrmeta_rule_add_overrides(const struct rule *rule, struct hdrmeta_overrides *overrides,
			       struct hdrmeta_error *error);

#endif
