/* SPDX-License-Identifier: MIT */
/*
 * The module's ioctls, done with libdrm. The arguments have been validated, and the
 * results are as the ioctls'.
 */
#ifndef HDRMETA_DRM_BACKEND_H
#define HDRMETA_DRM_BACKEND_H

#include "text/input.h"

int hdrmeta_drm_describe(struct hdrmeta_describe_args *args);
int hdrmeta_drm_get(struct hdrmeta_get_args *args);
/* With @from_module, @args has the module's answer, which this corrects where it knows more. */
int hdrmeta_drm_get_link(struct hdrmeta_link_args *args, bool from_module);
int hdrmeta_drm_set(struct hdrmeta_set_args *args);
int hdrmeta_drm_add(struct hdrmeta_set_args *args, struct _drmModeAtomicReq *atomic,
		    uint32_t *blob_id);

/*
 * Reads the display's EDID, whose bytes the caller frees. @names, if not NULL, gets the
 * connector's two names, even if this fails with -ENOTCONN or -ENODATA.
 */
int hdrmeta_drm_edid(struct hdrmeta_target target, struct input *edid,
		     struct hdrmeta_connector_info *names);

/*
 * Corrects HDRMETA_RESULT_* by the DPCD and debugfs, where the caller may read them. They are for
 * the signal that has been @tested with @encoding, or if that is NULL for the connector's own.
 */
uint32_t hdrmeta_drm_reassess(struct hdrmeta_target target, uint32_t result,
			      const struct hdrmeta_signal *tested,
			      struct hdrmeta_encoding encoding);
/*
 * The BT.2020 that the link needs, where the module would choose the other one for want of the
 * DPCD. Otherwise AUTO, with which the module follows the mode.
 */
uint32_t hdrmeta_drm_bt2020(struct hdrmeta_target target);

#endif
