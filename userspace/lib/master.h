/* SPDX-License-Identifier: MIT */
/* Who the DRM master is, and whether it can be overridden. */
#ifndef HDRMETA_MASTER_H
#define HDRMETA_MASTER_H

#include "handle.h"

/* What a request to override it should have: HDRMETA_SET_MASTER_KNOWS_HDR, _UNKNOWN, or 0. */
uint32_t hdrmeta_master_request_flags(const struct hdrmeta *handle, struct hdrmeta_target target);

#endif
