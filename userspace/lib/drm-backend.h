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
/* With @only_with_evidence, it leaves the link alone unless it knows more than the module. */
int hdrmeta_drm_get_link(struct hdrmeta_link_args *args, bool only_with_evidence);
int hdrmeta_drm_set(struct hdrmeta_set_args *args);
int hdrmeta_drm_add(struct hdrmeta_set_args *args, struct _drmModeAtomicReq *atomic,
		    uint32_t *blob_id);

/*
 * Corrects HDRMETA_RESULT_* by the DPCD and debugfs, where the caller may read them. They are for
 * the signal that has been @tested with @encoding, or if that is NULL for the connector's own.
 */
uint32_t hdrmeta_drm_reassess(struct hdrmeta_target target, uint32_t result,
			      const struct hdrmeta_signal *tested,
			      struct hdrmeta_encoding encoding);
/* Whether the link is RGB in every mode, as its adapter makes any YCbCr. */
bool hdrmeta_drm_stays_rgb(struct hdrmeta_target target);

#endif
