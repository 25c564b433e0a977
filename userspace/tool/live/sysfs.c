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
	return !input_read(path, input, &error);
}

/* FNV-1a */
static uint32_t hash(const struct input *input)
{
	uint32_t sum = 2166136261U;

	for (size_t i = 0; i < input->size; i++)
		sum = (sum ^ input->bytes[i]) * 16777619U;
	return sum;
}

void sysfs_sink_read(struct sysfs_sink *sink, const char *full_name)
{
	struct input input;

	*sink = (struct sysfs_sink){ .exists = sysfs_read(full_name, "status", &input) };
	sink->connected = sink->exists && !strcmp((char *)input.bytes, "connected\n");
	free(input.bytes);

	if (sink->connected && sysfs_read(full_name, "edid", &input)) {
		sink->edid_hash = hash(&input);
		sink->described = !hdrmeta_edid_describe(NULL, input.bytes, input.size, NULL,
							 &sink->display, NULL);
		free(input.bytes);
	}
}

bool sysfs_sink_update(struct sysfs_sink *sink, const char *full_name)
{
	struct sysfs_sink earlier = *sink;

	sysfs_sink_read(sink, full_name);
	return sink->exists != earlier.exists || sink->connected != earlier.connected ||
	       sink->edid_hash != earlier.edid_hash;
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
