/* SPDX-License-Identifier: MIT */
/*
 * The colour items of an MXF picture descriptor (SMPTE ST 2067-21), one a line, with
 * the universal labels that ITU-T H Suppl. 19 gives. A label says what it is, so
 * reading needs no name before it. An item with numbers has its name or its label.
 */
#ifndef HDRMETA_FORMATS_MXF_H
#define HDRMETA_FORMATS_MXF_H

#include "format.h"

hdrmeta_reader hdrmeta_read_mxf;
hdrmeta_writer hdrmeta_write_mxf;

#endif
