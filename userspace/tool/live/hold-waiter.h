/* SPDX-License-Identifier: MIT */
/* Waiting, with no card open, for other processes' holds to end. */
#ifndef TOOL_LIVE_HOLD_WAITER_H
#define TOOL_LIVE_HOLD_WAITER_H

#include <hdrmeta.h>

/* Starts zeroed. The holds on the first @unsure connectors may have ended unheard. */
struct hold_waiter {
	struct hdrmeta *handle;
	struct hdrmeta_connector_info *connectors;
	size_t count, unsure;
};

/* Starts to hear of @connector. Ask afterwards whether it is held, or its end may be missed. */
int hold_waiter_watch(struct hold_waiter *waiter, const struct hdrmeta_connector_info *connector,
		      struct hdrmeta_error *error);
void hold_waiter_add(struct hold_waiter *waiter, const struct hdrmeta_connector_info *connector);

/*
 * Waits until a hold has ended, and takes that connector off the list. A signal
 * that someone has taken over for good is that one's, and is no longer waited for.
 * Returns 1 with @connector, of which only the names hold; 0 if none is left; or an error.
 */
int hold_waiter_next(struct hold_waiter *waiter, struct hdrmeta_connector_info *connector,
		     struct hdrmeta_error *error);

void hold_waiter_free(struct hold_waiter *waiter);

#endif
