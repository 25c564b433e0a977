/* SPDX-License-Identifier: MIT */
/*
 * A back end answers the module's ioctls: by making them, or by doing their work
 * with libdrm. The arguments have been validated. Results are as the ioctls'.
 */
#ifndef HDRMETA_BACKEND_H
#define HDRMETA_BACKEND_H

#include "hdrmeta.h"

struct hdrmeta {
	int fd; /* /dev/hdrmeta, or -1 on the libdrm back end */
	uint32_t request_flags; /* those that the back end can carry out */
};

/* handle.c */
int hdrmeta_module_call(const struct hdrmeta *handle, unsigned long request, void *args);

/* drm-backend.c */
int hdrmeta_drm_describe(struct hdrmeta_describe_args *args);
int hdrmeta_drm_get(struct hdrmeta_get_args *args);
int hdrmeta_drm_set(struct hdrmeta_set_args *args);
int hdrmeta_drm_add(struct hdrmeta_set_args *args, struct _drmModeAtomicReq *atomic,
		    uint32_t *blob_id);

#endif
