/* SPDX-License-Identifier: MIT */
/* A signal that lasts for a while. The module holds it where there is one, and else a keeper. */
#ifndef TOOL_LIVE_HOLD_H
#define TOOL_LIVE_HOLD_H

#include "live/holder.h"
#include "util/deadline.h"

/* All but @result and @sending is hold.c's own. */
struct hold {
	int result; /* of send_request() */
	struct sending sending; /* what we put on the connector */
	struct holder holder;
	struct hdrmeta *watcher; /* outlasts the holder's handle, to hear how the hold ended */
	struct hold_socket server; /* its fd is -1 until hold_serve() */
	struct deadline deadline;
	bool lost; /* the signal is another's now, or its connector has gone */
	bool restored;
};

/*
 * Signals @request on @connector, which can and should be closed afterwards. On success
 * the hold takes its handle over, and leaves NULL there. @for_ms is its time limit, or 0.
 * @config, which may be NULL, corrects each request and each display that is followed.
 */
int hold_begin(struct hold *hold, struct connector *connector,
	       const struct hdrmeta_request *request, const struct config *config, uint32_t for_ms,
	       struct hdrmeta_error *error);

/* Tells the processes that are started from now on of the hold, and lets them change it. */
int hold_serve(struct hold *hold, struct hdrmeta_error *error);

/* Looks after the hold until @fd is readable, and returns true; or until its time is up. */
bool hold_wait(struct hold *hold, int fd);

/*
 * Puts the earlier state back; a second call does nothing. Give up the DRM
 * master first. Returns 0, or an exit status after reporting a failure.
 */
int hold_end(struct hold *hold);

#endif
