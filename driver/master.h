/* SPDX-License-Identifier: GPL-2.0 */
/* What DRM shows of a GPU's masters and lessees. No modeset lock may be held for any of this. */
#ifndef HDRMETA_MASTER_H
#define HDRMETA_MASTER_H

#include "connector.h"
#include "core/policy-state.h"

struct drm_file;
struct drm_master;

/**
 * struct hdrmeta_masters - gives each living master an id that is never reused; starts zeroed
 * @known: those that have one. With no room for another, the oldest becomes a stranger.
 * @known.master: referenced, so that its address is not reused; or NULL
 * @known.id: its id
 * @last_id: the newest
 */
struct hdrmeta_masters {
	struct hdrmeta_master_id {
		struct drm_master *master;
		u32 id;
	} known[64];
	u32 last_id;
};

/* Without @masters, the ids only tell whether the blob is the master's. */
void hdrmeta_master_read(struct hdrmeta_master *master, struct hdrmeta_masters *masters,
			 struct drm_connector *connector, const struct hdrmeta_live *live);
/* 0 unless @file is the current master, or a lessee of it. */
u32 hdrmeta_masters_id_of(struct hdrmeta_masters *masters, struct drm_file *file);
/* Lets go of one that has ended, or with @any of a living one too. Returns its id, or 0. */
u32 hdrmeta_masters_drop(struct hdrmeta_masters *masters, bool any);
/* A lessor hears that a lease has ended only when the last reference to the lessee goes. */
bool hdrmeta_masters_have_lessee(const struct hdrmeta_masters *masters);

#endif
