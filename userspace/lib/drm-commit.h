/* SPDX-License-Identifier: MIT */
/* Committing a connector's properties with libdrm. */
#ifndef HDRMETA_DRM_COMMIT_H
#define HDRMETA_DRM_COMMIT_H

#include <xf86drmMode.h>

#include "drm-connector.h"

/* @blob_id receives a new blob or 0. On error, @atomic is as it was and no blob is left. */
int hdrmeta_drm_add_properties(const struct hdrmeta_drm_connector *connector,
			       const struct hdrmeta_plan *plan, u32 properties,
			       drmModeAtomicReq *atomic, u32 *blob_id);

/* Whether a commit of these @properties would crash the driver, unless it is made a modeset. */
bool hdrmeta_drm_would_crash(const struct hdrmeta_drm_connector *connector,
			     const struct hdrmeta_plan *plan, u32 properties);

/* hdrmeta_negotiate(), on a descriptor that has enabled atomic commits. */
int hdrmeta_drm_commit(const struct hdrmeta_drm_connector *connector, struct hdrmeta_plan *plan);

#endif
