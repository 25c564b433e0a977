/* SPDX-License-Identifier: MIT */
/* A connector's display as sysfs shows it, which needs no card to be open. */
#ifndef TOOL_LIVE_SYSFS_H
#define TOOL_LIVE_SYSFS_H

#include "text/input.h"

/* How often to look, where no module sends events. */
#define SYSFS_POLL_MS 250

/* It starts zeroed, and its owner frees @edid. */
struct sysfs_sink {
	bool exists, connected;
	struct input edid;
};

/* @full_name is such as "card1-HDMI-A-1". This one reads any file of that connector's. */
bool sysfs_read(const char *full_name, const char *attribute, struct input *input);

/* Reads @sink again, and returns whether it has changed. */
bool sysfs_sink_update(struct sysfs_sink *sink, const char *full_name);

/* Whether the kernel's console is on this GPU, and so probes it at each hotplug. */
bool sysfs_has_console(uint32_t card);

#endif
