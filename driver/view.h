/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A view is a descriptor of a GPU that is never its DRM master. Opening /dev/dri/cardN cannot
 * promise that: whoever opens it while it has no master becomes the master.
 */
#ifndef HDRMETA_VIEW_H
#define HDRMETA_VIEW_H

#include <linux/fs.h>

struct drm_file;

/* Returns a new descriptor for the GPU of @node, which may have been opened with O_PATH. */
int hdrmeta_view_open(struct file *node);

/* The DRM file behind @filp, or NULL if that is no view. */
struct drm_file *hdrmeta_view_file(struct file *filp);

/* Whether @file is a view's, and this process could become the DRM master by opening its card. */
bool hdrmeta_view_could_be_master(struct drm_file *file);

#endif
