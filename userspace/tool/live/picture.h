/* SPDX-License-Identifier: MIT */
/* What can be seen to be wrong with the picture under an HDR signal, whoever has set that. */
#ifndef TOOL_LIVE_PICTURE_H
#define TOOL_LIVE_PICTURE_H

#include "live/connector.h"

/* Returns result.h's bits. */
uint32_t picture_faults(const struct connector *connector, const struct hdrmeta_output *output);

#endif
