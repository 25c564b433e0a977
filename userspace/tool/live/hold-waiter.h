/* SPDX-License-Identifier: MIT */
/* Waiting, with no card open, for other processes' holds to end. */
#ifndef TOOL_LIVE_HOLD_WAITER_H
#define TOOL_LIVE_HOLD_WAITER_H

#include "live/connector.h"

/* Starts zeroed. The holds on the first @unsure connectors may have ended unheard. */
struct waiting {
	struct hdrmeta *handle;
	struct connector *connectors;
	size_t count, unsure;
};

/* Starts to hear of @connector. Ask afterwards whether it is held, or its end may be missed. */
int waiting_watch(struct waiting *waiting, const struct connector *connector,
		  struct hdrmeta_error *error);
void waiting_add(struct waiting *waiting, const struct connector *connector);

/*
 * Waits until a hold has ended, and takes that connector off the list. A signal
 * that someone has replaced is that one's, and is no longer waited for. Returns
 * 1 with @connector, of which only the names hold; 0 if none is left; or an error.
 */
int waiting_next(struct waiting *waiting, struct connector *connector, struct hdrmeta_error *error);

void waiting_free(struct waiting *waiting);

#endif
