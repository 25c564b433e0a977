// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "history.h"

const char *hdrmeta_action_name(enum hdrmeta_action action)
{
	static const char *const names[] = {
		[HDRMETA_ACTION_WAIT] = "wait",		  [HDRMETA_ACTION_NOTICE] = "notice",
		[HDRMETA_ACTION_PROBE] = "probe",	  [HDRMETA_ACTION_WATCH] = "watch",
		[HDRMETA_ACTION_REFUSE] = "refuse",	  [HDRMETA_ACTION_KEEP] = "keep",
		[HDRMETA_ACTION_APPLY] = "apply",	  [HDRMETA_ACTION_TRY] = "try",
		[HDRMETA_ACTION_UNDO] = "undo",		  [HDRMETA_ACTION_WITHDRAW] = "withdraw",
		[HDRMETA_ACTION_GIVE_BACK] = "give-back", [HDRMETA_ACTION_MEND] = "mend",
	};

	return names[action];
}

/* For &hdrmeta_event.value. */
u32 hdrmeta_entry_event_value(const struct hdrmeta_entry *entry)
{
	if (entry->event == HDRMETA_EVENT_DISPLAY_CHANGED)
		return !!(entry->seen & HDRMETA_SEEN_DISPLAY);
	return entry->event == HDRMETA_EVENT_FAILED ? (u32)-entry->error : entry->eotf;
}

/* A wait or a failure that only repeats the last entry would push the cause out of the ring. */
void hdrmeta_history_add(struct hdrmeta_history_ring *ring, const struct hdrmeta_entry *entry)
{
	const struct hdrmeta_entry *last = hdrmeta_history_at(ring, ring->count - 1);

	if (!entry->event && (entry->action == HDRMETA_ACTION_WAIT || entry->error) &&
	    entry->why == last->why && entry->error == last->error && entry->eotf == last->eotf)
		return;
	ring->entries[ring->count++ % HDRMETA_MAX_DECISIONS] = *entry;
}
