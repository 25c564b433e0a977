/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* A connector's recent decisions. The kernel's log and the watchers' events are made from these. */
#ifndef HDRMETA_CORE_HISTORY_H
#define HDRMETA_CORE_HISTORY_H

#include "base.h"

/* From APPLY on, an action is a commit. */
enum hdrmeta_action {
	HDRMETA_ACTION_WAIT, /* ends the module's turn */
	HDRMETA_ACTION_NOTICE, /* no step: something has changed */
	HDRMETA_ACTION_PROBE,
	HDRMETA_ACTION_WATCH, /* lets HDRMETA_WATCH_MS pass, to count the master's flips */
	HDRMETA_ACTION_REFUSE,
	HDRMETA_ACTION_KEEP, /* lets the commit that was on trial stand */
	HDRMETA_ACTION_APPLY,
	HDRMETA_ACTION_TRY,
	HDRMETA_ACTION_UNDO,
	HDRMETA_ACTION_WITHDRAW,
	HDRMETA_ACTION_GIVE_BACK,
	HDRMETA_ACTION_MEND,
};

/**
 * struct hdrmeta_entry - one decision
 * @at_ms: when
 * @action: what was done
 * @why: a string constant
 * @error: 0, or how the action failed
 * @event: the &enum hdrmeta_event_type that the watchers get; or 0
 * @seen: HDRMETA_SEEN_*
 * @listed_eotfs: a bit for each that the display listed
 * @seen_eotf: the connector's before
 * @eotf: the one that it was to have
 */
struct hdrmeta_entry {
	u64 at_ms;
	enum hdrmeta_action action;
	const char *why;
	int error;
	u8 event, seen, listed_eotfs, seen_eotf, eotf;
};

/* Entry number N, of the @count that there have been, is at N modulo the size. */
struct hdrmeta_history_ring {
	u32 count;
	struct hdrmeta_entry entries[HDRMETA_MAX_DECISIONS];
};

static inline const struct hdrmeta_entry *hdrmeta_history_at(
	const struct hdrmeta_history_ring *ring, u32 number)
{
	return &ring->entries[number % HDRMETA_MAX_DECISIONS];
}

const char *hdrmeta_action_name(enum hdrmeta_action action);
u32 hdrmeta_entry_event_value(const struct hdrmeta_entry *entry);
void hdrmeta_history_add(struct hdrmeta_history_ring *ring, const struct hdrmeta_entry *entry);

#endif
