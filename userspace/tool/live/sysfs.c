// SPDX-License-Identifier: MIT
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "live/sysfs.h"

bool sysfs_read(const char *full_name, const char *attribute, struct input *input)
{
	struct hdrmeta_error error;
	char path[128];

	snprintf(path, sizeof(path), "/sys/class/drm/%s/%s", full_name, attribute);
	return !hdrmeta_input_read(path, input, &error);
}

bool sysfs_sink_update(struct sysfs_sink *sink, const char *full_name)
{
	struct sysfs_sink now = { 0 };
	struct input status;
	bool changed;

	now.exists = sysfs_read(full_name, "status", &status);
	now.connected = now.exists && !strcmp((char *)status.bytes, "connected\n");
	free(status.bytes);
	if (now.connected)
		sysfs_read(full_name, "edid", &now.edid);

	changed = now.exists != sink->exists || now.connected != sink->connected ||
		  now.edid.size != sink->edid.size ||
		  (now.edid.size && memcmp(now.edid.bytes, sink->edid.bytes, now.edid.size) != 0);
	free(sink->edid.bytes);
	*sink = now;
	return changed;
}

bool sysfs_has_console(uint32_t card)
{
	char pattern[64];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "/sys/class/drm/card%u/device/graphics/fb*", card);
	if (glob(pattern, 0, NULL, &found))
		return false;
	globfree(&found);
	return true;
}
