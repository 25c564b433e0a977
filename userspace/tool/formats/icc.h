/* SPDX-License-Identifier: MIT */
/* An ICC version 4 display profile: the primaries and white, the gamma, and the peak. */
#ifndef TOOL_FORMATS_ICC_H
#define TOOL_FORMATS_ICC_H

#include "content/content.h"

/* -ENOTSUP in a build without lcms2, which has no-icc.c in the place of icc.c. */
int format_check_icc(struct hdrmeta_error *error);

int format_write_icc(const struct content *content, struct hdrmeta_error *error);

#endif
