/* SPDX-License-Identifier: MIT */
/* The colour fields of GStreamer's video caps. Its enums are not H.273's. */
#ifndef HDRMETA_FORMATS_GSTREAMER_H
#define HDRMETA_FORMATS_GSTREAMER_H

#include "format.h"

hdrmeta_reader hdrmeta_read_gstreamer;
hdrmeta_writer hdrmeta_write_gstreamer;

#endif
