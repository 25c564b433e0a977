/* SPDX-License-Identifier: MIT */
/*
 * The SEI messages of HEVC and AVC for the mastering volume (137), the light levels
 * (144) and the preferred transfer (147): as bare payloads, as messages, in NAL
 * units, or in MP4's mdcv and clli boxes, whose payloads are the same.
 */
#ifndef HDRMETA_FORMATS_SEI_H
#define HDRMETA_FORMATS_SEI_H

#include "format.h"

hdrmeta_reader hdrmeta_read_sei;
hdrmeta_writer hdrmeta_write_sei, hdrmeta_write_sei_hevc, hdrmeta_write_sei_avc;

#endif
