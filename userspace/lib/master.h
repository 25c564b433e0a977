/* SPDX-License-Identifier: MIT */
/* Who the DRM master is, and whether it can be overridden. */
#ifndef HDRMETA_MASTER_H
#define HDRMETA_MASTER_H

#include "handle.h"

/* Whether a request to the module should have HDRMETA_SET_MASTER_KNOWS_HDR. */
bool hdrmeta_master_is_suspect(const struct hdrmeta *handle, struct hdrmeta_target target);

#endif
