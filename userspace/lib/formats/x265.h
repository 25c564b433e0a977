/* SPDX-License-Identifier: MIT */
/*
 * x265's "G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min)", alone or among its other options:
 * from a command line, from FFmpeg's -x265-params, or from a stream's settings.
 * SVT-AV1 has the same string with real numbers in place of the SEI's units.
 */
#ifndef HDRMETA_FORMATS_X265_H
#define HDRMETA_FORMATS_X265_H

#include "format.h"

hdrmeta_reader hdrmeta_read_x265;
hdrmeta_writer hdrmeta_write_x265, hdrmeta_write_x265_params;

#endif
