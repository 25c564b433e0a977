/* SPDX-License-Identifier: MIT */
/* Whether the kernel gives a connector an EDID that is not its display's own. */
#ifndef TOOL_LIVE_EDID_OVERRIDE_H
#define TOOL_LIVE_EDID_OVERRIDE_H

#include "live/connector.h"
#include "output/json.h"
#include "util/text.h"

/* @source is NULL if none is known of. Only root can see one in debugfs. */
struct edid_override {
	const char *source;
	struct text file;
	enum {
		OVERRIDE_UNREADABLE,
		OVERRIDE_IN_USE,
		OVERRIDE_NOT_IN_USE
	} state;
};

struct edid_override edid_override_find(struct connector *connector);
void edid_override_print_row(const struct edid_override *override);
void edid_override_add_json(json_object *object, const struct edid_override *override);

#endif
