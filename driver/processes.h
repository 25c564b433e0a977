/* SPDX-License-Identifier: GPL-2.0 */
/* Which processes have the DRM master's descriptor. DRM knows only the one that opened it. */
#ifndef HDRMETA_PROCESSES_H
#define HDRMETA_PROCESSES_H

#include <linux/hdrmeta.h>

struct drm_device;

/* @found must be zeroed. */
void hdrmeta_processes_find(struct drm_device *dev, struct hdrmeta_processes *found);

#endif
