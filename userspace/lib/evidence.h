/* SPDX-License-Identifier: MIT */
/* What root can read of a link beside DRM's properties: the DPCD, and the driver's debugfs. */
#ifndef HDRMETA_EVIDENCE_H
#define HDRMETA_EVIDENCE_H

#include "drm-connector.h"

/* Each leaves what it would fill in alone if it cannot read it, and returns whether it could. */
bool hdrmeta_evidence_receiver(const struct hdrmeta_drm_connector *connector,
			       struct hdrmeta_sink *sink);
bool hdrmeta_evidence_sent(struct hdrmeta_drm_connector *connector);

#endif
