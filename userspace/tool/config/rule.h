/* SPDX-License-Identifier: MIT */
/* The keys of a section of hdrmeta.conf, and the request that their values make. */
#ifndef TOOL_CONFIG_RULE_H
#define TOOL_CONFIG_RULE_H

#include <hdrmeta.h>

enum rule_key {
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
	KEY_MIN_LUMINANCE,
	KEY_FRAME_AVERAGE,
	KEY_NO_VENDOR_BLOCKS,
	KEY_NO_HDR,
	RULE_KEYS
};

/* The values as they were written; NULL is unset. */
struct rule {
	const char *values[RULE_KEYS];
};

/* The key of that name, in any letter case; or a negative errno. */
int rule_find_key(const char *name, struct hdrmeta_error *error);

/* Makes and checks the request. Without a signal, it is one for SDR. */
int rule_to_request(const struct rule *rule, struct hdrmeta_request *request,
		    struct hdrmeta_error *error);

/* Adds the corrections in @rule to @overrides, but for those that are already set. */
int rule_add_overrides(const struct rule *rule, struct hdrmeta_overrides *overrides,
		       struct hdrmeta_error *error);

#endif
