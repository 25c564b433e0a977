/* SPDX-License-Identifier: MIT */
/* A connector as it is at one moment: what is in the way of a step, and whether it is back. */
#ifndef TOOL_REPORT_SNAPSHOT_H
#define TOOL_REPORT_SNAPSHOT_H

#include "live/connector.h"
#include "util/text.h"

/* Of @info only the names and the flags hold. @eotfs is what the EDID itself lists. */
struct snapshot {
	struct hdrmeta_connector_info info;
	struct hdrmeta_output output;
	struct hdrmeta_master_info master;
	uint32_t eotfs;
};

/* Leaves no card open. */
int snapshot_take(struct snapshot *snapshot, struct hdrmeta *handle, const char *name,
		  struct hdrmeta_error *error);

/* Why @eotf is not to be tried, or an empty text. With @draws, the step turns the output on. */
struct text snapshot_obstacle(const struct snapshot *snapshot, uint32_t eotf, bool draws);

bool snapshot_is_back(const struct snapshot *now, const struct snapshot *before);

/* Sends the signal of @before again, for a command that has died without doing so. */
int snapshot_put_back(const struct snapshot *before, struct hdrmeta *handle,
		      struct hdrmeta_error *error);

#endif
