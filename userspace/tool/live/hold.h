/* SPDX-License-Identifier: MIT */
/* A signal that lasts for a while. The module holds it where there is one, and else a keeper. */
#ifndef TOOL_LIVE_HOLD_H
#define TOOL_LIVE_HOLD_H

#include "live/keeper.h"
#include "util/deadline.h"

/* All but @result and @sending is hold.c's own. */
struct hold {
	int result; /* of send_request() */
	struct sending sending; /* what we put on the connector */
	struct hdrmeta *handle; /* NULL once the hold has ended */
	struct hdrmeta *watcher; /* outlasts @handle, to hear how the hold ended */
	struct hdrmeta_connector_info connector; /* of which only the names hold */
	struct keeper *keeper; /* on the libdrm back end */
	struct deadline deadline;
	bool lost; /* the signal is another's now, or its connector has gone */
	bool restored;
};

/*
 * Signals @request on @connector, which can and should be closed afterwards. On success
 * the hold takes its handle over, and leaves NULL there. @for_ms is its time limit, or 0.
 */
int hold_begin(struct hold *hold, struct connector *connector,
	       const struct hdrmeta_request *request, uint32_t for_ms, struct hdrmeta_error *error);

/* Looks after the hold until @fd is readable, and returns true; or until its time is up. */
bool hold_wait(struct hold *hold, int fd);

/*
 * Puts the earlier state back; a second call does nothing. Give up the DRM
 * master first. Returns 0, or an exit status after reporting a failure.
 */
int hold_end(struct hold *hold);

#endif
