/* SPDX-License-Identifier: MIT */
/* The options of x265, x264, SVT-AV1 and FFmpeg that are about colour. */
#ifndef HDRMETA_ENCODER_OPTIONS_H
#define HDRMETA_ENCODER_OPTIONS_H

#include "format.h"

#define VOLUME_KEYS "master-display mastering-display"
#define LIGHT_KEYS "max-cll cll content-light"

/*
 * Reads the options that make the signal. Refuses the text if it has anything else about
 * colour, but for the options above, which are the caller's to read.
 */
int hdrmeta_read_encoder_options(struct hdrmeta_description *description,
				 const struct hdrmeta_reading *in);

#endif
