/* SPDX-License-Identifier: MIT */
/*
 * A signal that lasts for a while. The module holds it where there is one. On
 * the libdrm back end this process remembers what was there, and puts it back.
 */
#ifndef TOOL_LIVE_HOLD_H
#define TOOL_LIVE_HOLD_H

#include "live/send.h"
#include "live/sysfs.h"

/* All but @result and @sending is hold.c's own. */
struct hold {
	int result; /* of send_request() */
	struct sending sending; /* what we put on the connector */
	struct hdrmeta *handle; /* NULL once the hold has ended */
	struct hdrmeta *watcher; /* outlasts @handle, to hear how the hold ended */
	struct hdrmeta_connector_info connector; /* of which only the names hold */
	struct hdrmeta_request request;
	struct sending earlier;
	struct sysfs_sink first_sink, sink;
	bool replaced, stale, restored;
};

/*
 * Signals @request on @connector, which can and should be closed afterwards. On success
 * the hold takes its handle over, and leaves NULL there.
 */
int hold_begin(struct hold *hold, struct connector *connector,
	       const struct hdrmeta_request *request, struct hdrmeta_error *error);

/*
 * Looks after the hold until @fd is readable, and returns true; or until the
 * time @deadline_ms, if it is not 0, and returns false.
 */
bool hold_wait(struct hold *hold, int fd, uint64_t deadline_ms);

/* The clock of hold_wait(). */
uint64_t hold_now_ms(void);

/*
 * Puts the earlier state back; a second call does nothing. Close every card
 * first. Returns 0, or an exit status after reporting a failure.
 */
int hold_end(struct hold *hold);

#endif
