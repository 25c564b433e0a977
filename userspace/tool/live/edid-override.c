// SPDX-License-Identifier: MIT
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "live/edid-override.h"
#include "output/rows.h"

#define PARAMETER "/sys/module/drm/parameters/edid_firmware"
#define OWN_FOLDER "/sys/module/firmware_class/parameters/path"
#define FOLDER "/lib/firmware"

/*
 * As the kernel reads its list: the first entry whose connector is the start of @name, or else
 * the last that names no connector. Empty if there is none.
 */
static struct text firmware_for(const char *name)
{
	struct text file = { "" };
	struct input list;
	char *rest, *entry;

	hdrmeta_input_read(PARAMETER, &list, NULL);
	for (rest = (char *)list.bytes; (entry = strsep(&rest, ",\n"));) {
		const char *colon = strchr(entry, ':');

		if (!*entry || (colon && strncmp(name, entry, (size_t)(colon - entry)) != 0))
			continue;
		snprintf(file.s, sizeof(file.s), "%s", colon ? colon + 1 : entry);
		if (colon)
			break;
	}
	free(list.bytes);
	return file;
}

static bool read_in(const char *folder, const char *file, struct input *bytes)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%.*s/%s", (int)strcspn(folder, "\n"), folder, file);
	return !hdrmeta_input_read(path, bytes, NULL);
}

static void read_firmware(const char *file, struct input *bytes)
{
	struct input own;

	hdrmeta_input_read(OWN_FOLDER, &own, NULL);
	if (own.size <= 1 || !read_in((char *)own.bytes, file, bytes))
		read_in(FOLDER, file, bytes);
	free(own.bytes);
}

/* The override in debugfs comes first in the kernel too. */
struct edid_override edid_override_find(struct connector *connector)
{
	const struct hdrmeta_connector_info *info = &connector->info;
	struct edid_override override = { .source = "debugfs" };
	struct input given, edid;

	snprintf(override.file.s, sizeof(override.file.s),
		 "/sys/kernel/debug/dri/%u/%s/edid_override", info->card.index, info->name);
	hdrmeta_input_read(override.file.s, &given, NULL);
	if (!given.size) {
		free(given.bytes);
		override = (struct edid_override){ .source = "firmware",
						   .file = firmware_for(info->name) };
		if (!override.file.s[0])
			return (struct edid_override){ 0 };
		read_firmware(override.file.s, &given);
	}
	connector_edid(connector, &edid);
	if (given.size)
		override.state = given.size == edid.size &&
						 !memcmp(given.bytes, edid.bytes, edid.size) ?
					 OVERRIDE_IN_USE :
					 OVERRIDE_NOT_IN_USE;
	free(given.bytes);
	free(edid.bytes);
	return override;
}

void edid_override_print_row(const struct edid_override *override)
{
	char *file = text_escape(override->file.s, TEXT_UTF8);
	const char *by = override->source && !strcmp(override->source, "firmware") ?
				 "drm.edid_firmware's " :
				 "";

	if (override->state == OVERRIDE_IN_USE)
		print_row("EDID", "overridden by %s%s, and not the display's own", by, file);
	else if (override->state == OVERRIDE_NOT_IN_USE)
		print_row("EDID",
			  "to be overridden by %s%s, but the connector does not have that "
			  "file's bytes",
			  by, file);
	else if (override->source)
		print_row("EDID",
			  "overridden by %s%s, if the kernel has found that file; "
			  "it cannot be read in " FOLDER,
			  by, file);
	free(file);
}

void edid_override_add_json(json_object *object, const struct edid_override *override)
{
	json_object *member;

	if (!override->source) {
		json_add_text(object, "edid_override", NULL);
		return;
	}
	member = json_add_object(object, "edid_override");
	json_add_text(member, "source", override->source);
	json_add_text(member, "file", override->file.s);
	if (override->state == OVERRIDE_UNREADABLE)
		json_add_text(member, "in_use", NULL);
	else
		json_add_bool(member, "in_use", override->state == OVERRIDE_IN_USE);
}
