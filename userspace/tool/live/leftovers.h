/* SPDX-License-Identifier: MIT */
/* Whether a connector's colour tables may be a running program's, and how to say so. */
#ifndef TOOL_LIVE_LEFTOVERS_H
#define TOOL_LIVE_LEFTOVERS_H

#include "live/connector.h"
#include "output/json.h"

/**
 * struct leftovers - the verdict on a connector's colour tables
 * @tables: what color_tables_find() gives; if 0, so is the rest
 * @ownerless: no running program can have set them, so they may be cleared
 * @warning: the code of the warning that is due; NULL if they are the DRM master's business
 * @message: what they are, whose they may be, and what to do; not escaped
 */
struct leftovers {
	uint32_t tables;
	bool ownerless;
	const char *warning;
	char message[400];
};

struct leftovers leftovers_find(const struct connector *connector);

/* Adds "color_tables" to @object, and any warning to the "warnings" that it has. */
void leftovers_add_json(json_object *object, const struct leftovers *leftovers);
void leftovers_print_row(const struct leftovers *leftovers);

#endif
