/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Decodes what a display takes on its link: depths, pixel encodings, clocks and gamma. */
#ifndef HDRMETA_CORE_INPUT_H
#define HDRMETA_CORE_INPUT_H

#include "edid.h"

void hdrmeta_edid_input(const struct hdrmeta_edid *edid, struct hdrmeta_input *input);

#endif
