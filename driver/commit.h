/* SPDX-License-Identifier: GPL-2.0 */
/* One atomic commit of a connector's properties. */
#ifndef HDRMETA_COMMIT_H
#define HDRMETA_COMMIT_H

#include "connector.h"

/*
 * Returns the plan to carry out, or NULL. It runs under connection_mutex with the connector just
 * read, and again after each back-off from a modeset lock.
 */
typedef struct hdrmeta_plan *(*hdrmeta_decide_fn)(void *context);

int hdrmeta_commit(struct drm_connector *connector, struct hdrmeta_live *live,
		   hdrmeta_decide_fn decide, void *context);

#endif
