/* SPDX-License-Identifier: MIT */
/* Where ITU-T H Suppl. 19 finds each signal tag in use. */
#ifndef TOOL_CONTENT_TAG_USAGE_H
#define TOOL_CONTENT_TAG_USAGE_H

#include <stdbool.h>

/* @tags and @sizes have spaces between their words. @sizes may be NULL. */
struct carrier {
	const char *name, *sizes, *tags;
};

/* Each ends with a zeroed one. */
extern const struct carrier baseband_carriers[], distribution_carriers[];

bool carrier_has(const struct carrier *carrier, const char *tag);

#endif
