/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Committing beside a DRM master that did not ask for it. A master that writes the
 * signal in each flip undoes ours; where that needs a modeset, its flips fail instead,
 * and its picture freezes. docs/compositors.md has the rules.
 */
#ifndef HDRMETA_RIVAL_H
#define HDRMETA_RIVAL_H

#include "commit.h"
#include "master.h"

/**
 * enum hdrmeta_verdict - what a master is known to do with a connector's signal
 * @HDRMETA_VERDICT_UNKNOWN: nothing yet
 * @HDRMETA_VERDICT_VOUCHED: a caller overrode it while it was idle, so nothing was seen
 * @HDRMETA_VERDICT_TOLERATES: it has drawn with our blob in place, or its flips
 *	leave the connector out
 * @HDRMETA_VERDICT_STALLED: its flips stopped after a commit of ours, perhaps by chance
 * @HDRMETA_VERDICT_SUSPECTED: a caller has found that its code knows the property
 * @HDRMETA_VERDICT_MANAGES: it has replaced our signal, or has stalled twice
 */
enum hdrmeta_verdict {
	HDRMETA_VERDICT_UNKNOWN,
	HDRMETA_VERDICT_VOUCHED,
	HDRMETA_VERDICT_TOLERATES,
	HDRMETA_VERDICT_STALLED,
	HDRMETA_VERDICT_SUSPECTED,
	HDRMETA_VERDICT_MANAGES,
};

/**
 * struct hdrmeta_rival - what is known of the master of one connector; starts zeroed
 * @now: as last read
 * @verdict: on @now
 * @met_ours: it has been master while a signal of ours stood
 * @ran_with_hdr: it has drawn while an HDR signal of ours stood
 * @on_trial: the commit that is being decided is watched, so it may go ahead
 * @idle_at: the frame at which it was last found idle
 */
struct hdrmeta_rival {
	struct hdrmeta_master now;
	enum hdrmeta_verdict verdict;
	bool met_ours;
	bool ran_with_hdr;
	bool on_trial;
	struct hdrmeta_frame idle_at;
};

void hdrmeta_rival_read(struct hdrmeta_rival *rival, struct drm_device *dev,
			const struct hdrmeta_live *live);
void hdrmeta_rival_fini(struct hdrmeta_rival *rival);
void hdrmeta_rival_saw_ours(struct hdrmeta_rival *rival, const struct hdrmeta_live *live);
void hdrmeta_rival_saw_replaced(struct hdrmeta_rival *rival);
void hdrmeta_rival_suspect(struct hdrmeta_rival *rival, struct drm_connector *connector,
			   struct hdrmeta_live *live);
bool hdrmeta_rival_manages(const struct hdrmeta_rival *rival);
u32 hdrmeta_rival_flags(const struct hdrmeta_rival *rival, const struct hdrmeta_live *live,
			bool ours);

/* Whether even a blob that says SDR could stop its flips. */
static inline bool hdrmeta_rival_is_touchy(const struct hdrmeta_rival *rival)
{
	return rival->now.atomic && rival->verdict >= HDRMETA_VERDICT_STALLED;
}

/* In these two, @asked is true for a caller's request, and false for the module's own. */
int hdrmeta_rival_vet(const struct hdrmeta_rival *rival, const struct hdrmeta_change *change,
		      bool asked);
int hdrmeta_rival_commit(struct hdrmeta_rival *rival, struct drm_connector *connector,
			 struct hdrmeta_change *change, bool asked);

#endif
