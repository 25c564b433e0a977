// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/operands.h"
#include "cli/target.h"
#include "content/content.h"
#include "output/failure.h"
#include "util/text.h"

/* Such as X11's HDMI-1. Taken for a connector, it gets the list of the real ones. */
static bool resembles_connector(const char *operand)
{
	return !fnmatch("[A-Za-z]*-[0-9]", operand, 0) && !strpbrk(operand, "./_") &&
	       access(operand, F_OK);
}

static int find_operand(const struct options *options)
{
	for (int i = 0; i < options->count; i++) {
		if (hdrmeta_is_connector_name(options->operands[i]))
			return i;
	}
	for (int i = 0; i < options->count; i++) {
		if (resembles_connector(options->operands[i]))
			return i;
	}
	return -1;
}

/* Of two operands one must be the connector, however it is spelt. */
static int guess_operand(const struct options *options)
{
	struct hdrmeta_error error;
	struct content content = { 0 };

	if (options->count < 2)
		return -1;
	return !content_parse_signal(&content, options->operands[0], &error) ||
	       !access(options->operands[0], F_OK);
}

void target_take(struct options *options)
{
	int at = find_operand(options);

	if (at < 0)
		at = guess_operand(options);
	if (at < 0)
		return;
	/* An empty operand, as from an unset variable, must not count as left out. */
	snprintf(options->connector, sizeof(options->connector), "%s",
		 options->operands[at][0] ? options->operands[at] : "''");
	options->count--;
	memmove(options->operands + at, options->operands + at + 1,
		(size_t)(options->count - at) * sizeof(*options->operands));
}

/* @names has commas between. */
struct connected {
	struct text names;
	int count;
};

static int note_connected(struct connector *connector, const char *input, void *context,
			  struct hdrmeta_error *error)
{
	struct connected *connected = context;
	size_t used = strlen(connected->names.s);
	struct hdrmeta_output output;
	int ret;

	connector_probe(connector);
	ret = connector_get(connector, &output, error);
	if (ret || !(output.flags & HDRMETA_OUTPUT_CONNECTED))
		return ret;
	if (!hdrmeta_list_find(connector->list, input, NULL))
		input = connector->info.full_name;
	snprintf(connected->names.s + used, sizeof(connected->names.s) - used, "%s%s",
		 connected->count++ ? ", " : "", input);
	return 0;
}

int target_complete(struct options *options)
{
	struct options all = *options;
	struct connected connected = { 0 };
	struct hdrmeta_error error;
	int status;

	if (options->connector[0])
		return 0;
	all.count = 0;
	status = visit_connectors(&all, note_connected, &connected);
	if (status)
		return status;
	if (connected.count > 1)
		return usage_error(options, "give a connector, as several have a display: %s",
				   connected.names.s);
	if (!connected.count) {
		set_error(&error, ENOTCONN, "no display is connected%s",
			  options->flags & HDRMETA_SET_FOLLOW ?
				  "; to wait for one, name its connector" :
				  "");
		return operand_failure(options->json, NULL, &error);
	}
	snprintf(options->connector, sizeof(options->connector), "%.63s", connected.names.s);
	return 0;
}
