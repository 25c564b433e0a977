/* SPDX-License-Identifier: MIT */
/* An ICC version 4 display profile: the primaries and white, the gamma, and the peak. */
#ifndef TOOL_FORMATS_ICC_H
#define TOOL_FORMATS_ICC_H

#include "content/content.h"

int format_write_icc(const struct content *content, struct hdrmeta_error *error);

#endif
