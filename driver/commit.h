/* SPDX-License-Identifier: GPL-2.0 */
/* One atomic commit of a connector's properties. */
#ifndef HDRMETA_COMMIT_H
#define HDRMETA_COMMIT_H

#include "connector.h"

/**
 * struct hdrmeta_change - a change that is planned and made under one lock
 * @decide: fills in @plan from @live, or returns an error. It runs under
 *	connection_mutex, and again after each back-off from a modeset lock.
 * @plan: afterwards, what was done
 * @before: afterwards, the signal that was there
 * @live: the connector, before and then after; the caller finishes it
 */
struct hdrmeta_change {
	int (*decide)(struct hdrmeta_change *change);
	struct hdrmeta_plan plan;
	struct hdrmeta_signal before;
	struct hdrmeta_live live;
};

int hdrmeta_commit(struct drm_connector *connector, struct hdrmeta_change *change);

#endif
