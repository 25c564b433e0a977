/* SPDX-License-Identifier: MIT */
/* The infoframe in a kernel log, as amdgpu prints it after "HDR SB:". */
#ifndef TOOL_FORMATS_AMDGPU_LOG_H
#define TOOL_FORMATS_AMDGPU_LOG_H

#include "text/input.h"

bool amdgpu_log_is(const struct input *text);
/* Replaces @text, which is such a log, with the bytes of its last infoframe. */
int amdgpu_log_decode(struct input *text, struct hdrmeta_error *error);

#endif
