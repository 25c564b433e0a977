/* SPDX-License-Identifier: MIT */
/*
 * The module's ioctls, done with libdrm. The arguments have been validated, and the
 * results are as the ioctls'.
 */
#ifndef HDRMETA_DRM_BACKEND_H
#define HDRMETA_DRM_BACKEND_H

#include "hdrmeta.h"

int hdrmeta_drm_describe(struct hdrmeta_describe_args *args);
int hdrmeta_drm_get(struct hdrmeta_get_args *args);
int hdrmeta_drm_get_link(struct hdrmeta_link_args *args);
int hdrmeta_drm_set(struct hdrmeta_set_args *args);
int hdrmeta_drm_add(struct hdrmeta_set_args *args, struct _drmModeAtomicReq *atomic,
		    uint32_t *blob_id);

#endif
