/* SPDX-License-Identifier: GPL-2.0 */
/* Who may change a connector. DRM checks nothing for a caller inside the kernel. */
#ifndef HDRMETA_AUTHORITY_H
#define HDRMETA_AUTHORITY_H

#include <linux/types.h>

struct drm_file;

int hdrmeta_may_set(struct drm_file *file, u32 flags);
int hdrmeta_may_probe(struct drm_file *file);
int hdrmeta_may_keep_blank(struct drm_file *file);
bool hdrmeta_is_lessee(struct drm_file *file);

#endif
