/* SPDX-License-Identifier: MIT */
/* Another program that is the DRM master, in words. */
#ifndef TOOL_LIVE_MASTER_H
#define TOOL_LIVE_MASTER_H

#include "live/connector.h"
#include "util/text.h"

/* All 0 if this process is the master, or the connector has gone. */
struct hdrmeta_master_info master_find(const struct connector *connector);

/* "weston (process 412)", or "another process" where that cannot be found out. */
struct text master_name(const struct hdrmeta_master_info *master);

/* Fills in @error with EUSERS: who manages HDR, where to turn it on there, and @more. */
int master_manages_error(const struct hdrmeta_master_info *master, const char *more,
			 struct hdrmeta_error *error);

#endif
