/* SPDX-License-Identifier: MIT */
/* A DRM mode as the core needs it. */
#ifndef HDRMETA_MODES_H
#define HDRMETA_MODES_H

#include <xf86drmMode.h>

#include "core/quirks.h"

struct hdrmeta_mode hdrmeta_mode_from_drm(const drmModeModeInfo *mode);

#endif
