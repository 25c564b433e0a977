/* SPDX-License-Identifier: MIT */
/* Telling from a DRM master's code whether it can set the HDR property. */
#ifndef HDRMETA_INSPECTION_H
#define HDRMETA_INSPECTION_H

#include <linux/hdrmeta.h>

/* Returns HDRMETA_SET_MASTER_KNOWS_HDR, HDRMETA_SET_MASTER_UNKNOWN, or 0 if it cannot. */
__u32 hdrmeta_inspect(const struct hdrmeta_processes *processes);

#endif
