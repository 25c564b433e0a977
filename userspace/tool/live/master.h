/* SPDX-License-Identifier: MIT */
/* The DRM master: another program that is it, in words; and being it for a moment. */
#ifndef TOOL_LIVE_MASTER_H
#define TOOL_LIVE_MASTER_H

#include "live/connector.h"
#include "util/text.h"

/* All 0 if no other process is the master, or the connector has gone. */
struct hdrmeta_master_info master_find(const struct connector *connector);

/* "weston (process 412)", or "another process" where that cannot be found out. */
struct text master_name(const struct hdrmeta_master_info *master);

/* Where to turn HDR on in that program, if it is a well-known one; else NULL. */
const char *master_settings(const struct hdrmeta_master_info *master);

/* Fills in @error with EUSERS: who manages HDR or may, where to turn it on there, and @more. */
int master_manages_error(const struct hdrmeta_master_info *master, const char *more,
			 struct hdrmeta_error *error);

/* Counted apart, as an hdrmeta that was long waited for has no name at the moment that it ends. */
struct master_tries {
	int hdrmeta, nameless;
};

/*
 * For a caller that has found a master in its way. Waits a little, and returns whether to try
 * again, as that may be another hdrmeta's brief turn. @tries starts at 0.
 */
bool master_may_pass(const struct connector *connector, struct master_tries *tries);

/* connector_reopen(), which waits out such a turn. @taken is not the master if another stays it. */
int master_take(const struct connector *connector, struct connector *taken,
		struct hdrmeta_error *error);

#endif
